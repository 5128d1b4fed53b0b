#pragma once

#include <string>
#include <vector>

#include "rules/parse/packed_chart.hpp"
#include "rules/parse/parse_tree.hpp"

namespace pg::unification {

/// The number of trees under the chart's roots, in decimal. Nothing if it is infinite.
std::optional<std::string> count_trees(const PackedChart& chart, Watch& watch);

/// Adds the trees of a phrase until there are `most`, but none in which an edge stands below
/// itself. `label` is the phrase's own, with what is known of it from above. Their order depends on
/// the grammar and the sentence alone.
void add_trees(const PackedChart& chart, RuleAutomaton& automaton, EdgeId phrase,
               const Label& label, std::size_t most, Watch& watch, std::vector<ParseTree>& trees);

/// For each edge, whether it is a part of some tree under the chart's roots.
std::vector<bool> edges_in_trees(const PackedChart& chart);

}  // namespace pg::unification
