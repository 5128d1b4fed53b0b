#pragma once

#include <functional>
#include <string_view>

#include "judge/listing.hpp"
#include "judge/scorer.hpp"
#include "render/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

struct ExplanationSettings {
  Selection selection = Selection::violated;
  std::uint64_t limit = default_instance_limit;
  Style style = {};
};

/// Writes, for people, a tree's verdict, its drawing, and why each violation is one. The sentence
/// must have been read with every feature, and be the one that `scorer` has just scored. Returns
/// how many instances the limit left out.
std::uint64_t explain(const Grammar& grammar, const Sentence& sentence, Scorer& scorer,
                      const ExplanationSettings& settings,
                      const std::function<void(std::string_view)>& write);

/// The grammar's line as far as its annotations or its comment, which would bury the property.
std::string statement_at(const Grammar& grammar, const Place& place);

}  // namespace pg
