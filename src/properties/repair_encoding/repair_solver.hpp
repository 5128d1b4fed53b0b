#pragma once

#include "properties/judge/compiled_grammar.hpp"
#include "properties/repair/ranking.hpp"
#include "support/deadline.hpp"

namespace pg {

/// Searches the neighbourhood of a tree with Z3, and offers what it finds to the ranking, which may
/// hold repairs already. No tree within `distance_proved` edits may be better than those. Returns
/// whether the ranking is proved to hold the best repairs; it is not if the deadline passes, or if
/// the tree is too large to encode.
///
/// `current` must have no edits, and has none afterwards. It needs Z3.
bool solve_repairs(const CompiledGrammar& compiled, ScoredTree& current,
                   const RepairRequest& request, Ranking& ranking, std::size_t distance_proved,
                   const Deadline& deadline);

}  // namespace pg
