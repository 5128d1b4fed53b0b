#pragma once

// A small tree in brackets whose shape and labels are both open, and what a grammar makes of it.

#include <functional>
#include <vector>

#include "properties/prove/judged_node.hpp"

namespace pg::sat {

/// Nodes are numbered level by level, so sisters have consecutive numbers.
struct WitnessNode {
  Formulas has_mother;  ///< for each earlier node
  Formula is_leaf;
  SymbolicLabel label;
};

struct SymbolicVerdict {
  std::vector<JudgedNode> nodes;
  Formula is_rejected;
};

SymbolicVerdict judge_tree(const PropertyGrammar& grammar, const std::vector<WitnessNode>& nodes,
                           const std::function<ReadingChooser(std::size_t)>& chooser_at);

}  // namespace pg::sat
