#pragma once

#include <string>

#include "model/tree.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "support/deadline.hpp"

namespace pg {

struct Witness {
  /// `optimal`: `tree` is one, and if the search is exact, none has fewer nodes. `none`: there is
  /// none, of any depth. Otherwise `undecided`.
  SearchStatus status = SearchStatus::undecided;

  /// As a file would have it. The scorer has judged it again with both grammars.
  Tree tree;

  /// Where undecided: no witness has this many nodes or fewer.
  std::size_t nodes_searched = 0;

  /// The id of a property, and the keyword of a statement, that a proof cannot follow.
  std::string opaque_property;
  std::string opaque_statement;

  bool is_exact() const { return opaque_property.empty() && opaque_statement.empty(); }
};

/// A smallest strong model of `accepting` that is none of `rejecting`, among the trees whose nodes
/// have one category and up to `max_daughters` daughters. If either grammar asks whether a node has
/// a category, nodes may also have none. Throws Error without Z3.
Witness find_witness(const PropertyGrammar& accepting, const PropertyGrammar& rejecting,
                     std::size_t max_daughters, const Deadline& deadline);

}  // namespace pg
