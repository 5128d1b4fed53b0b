#pragma once

#include <string>
#include <vector>

#include "analysis/regress/pairing.hpp"

namespace pg {

/// One way in which two versions of a grammar differ.
struct GrammarEdit {
  enum class Type { added, removed, changed };

  Type type = Type::changed;
  std::string subject;  ///< a property's id, or a part of the grammar such as "the lexicon"
  std::string detail = {};
};

/// As far as the signatures tell, which is all that a snapshot knows of its grammar.
std::vector<GrammarEdit> edits_between(const Pairing& pairing);

/// With the weights, messages and named values of properties, and all that is no property.
std::vector<GrammarEdit> edits_between(const Pairing& pairing, const Grammar& before,
                                       const Grammar& after);

}  // namespace pg
