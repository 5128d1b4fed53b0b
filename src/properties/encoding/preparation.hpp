#pragma once

// The steps of properties/judge/preparation.hpp, for symbolic labels. The lexicon's is in
// readings.hpp.

#include <span>

#include "properties/encoding/label.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg::sat {

/// A node that may be a daughter, with the label that it is judged by.
struct PossibleDaughter {
  Formula is_present;
  const SymbolicLabel* label = nullptr;
};

/// The label must have `leaf`, and on a leaf one `word`.
SymbolicLabel apply_maps(const PropertyGrammar& grammar, SymbolicLabel label);

Formula is_ignored(const PropertyGrammar& grammar, const SymbolicLabel& label);

/// A phrase's mapped label, with what `project` adds.
SymbolicLabel projected(const PropertyGrammar& grammar, const SymbolicLabel& label,
                        std::span<const PossibleDaughter> daughters);

}  // namespace pg::sat
