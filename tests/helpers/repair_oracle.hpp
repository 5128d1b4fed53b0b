#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "helpers/random_shape.hpp"
#include "properties/repair/repairer.hpp"

namespace pg::test {

/// Grammars and trees small enough for every pair of edits to be tried.
RandomShape small_shape();

/// Repairs a tree, and checks the status, the best repair and its confidence against a search
/// through every sequence of edits, each judged by the instance generator. `skip` is as for --skip.
/// Returns the distance of the best repair, 0 if there is none, and nothing if the tree needs none.
std::optional<std::size_t> check_against_brute_force(const std::string& grammar_text,
                                                     const std::string& tree_text,
                                                     const RepairSettings& settings,
                                                     const std::vector<std::string>& skip = {});

/// Does that for random grammars with conditions on context, and trees in "brackets", "conllu" or
/// "export". Returns how many were settled at each distance.
std::map<std::size_t, int> check_repairs_in_context(const std::string& format, RepairEngine engine,
                                                    std::size_t max_edits, std::uint64_t seeds);

}  // namespace pg::test
