#pragma once

#include "judge/compiled_grammar.hpp"
#include "judge/deadline.hpp"
#include "repair/ranking.hpp"
#include "repair/request.hpp"

namespace pg {

/// Searches the neighbourhood of a tree with Z3, and offers what it finds to the ranking, which may
/// hold repairs already. No tree within `distance_proved` edits may be better than those. Returns
/// whether the ranking is proved to hold the best repairs; it is not if the deadline passes, or if
/// the tree is too large to encode.
///
/// The bench must hold the original, and does again afterwards. Only a build with Z3 defines this.
bool solve_repairs(const CompiledGrammar& compiled, Workbench& bench, const RepairRequest& request,
                   Ranking& ranking, std::size_t distance_proved, const Deadline& deadline);

}  // namespace pg
