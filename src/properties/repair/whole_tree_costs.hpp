#pragma once

#include <vector>

#include "properties/judge/cost.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// Some violations, with the local trees that they depend on: those from `top` down to `depth`
/// levels below it, and through `ignore` those above it.
struct PlacedCost {
  static constexpr int any_depth = INT32_MAX / 2;

  NodeId top = 0;
  int depth = 0;
  Cost cost;
};

/// The costs of one tree's neighbours under a grammar that is not local. An edit may then change
/// the verdict on any node, so the scorer judges the whole tree again.
class WholeTreeCosts {
 public:
  explicit WholeTreeCosts(const CompiledGrammar& compiled);

  Cost judge(const EditableTree& tree);

  /// Of the tree last judged.
  const std::vector<PlacedCost>& faults() const { return faults_; }

 private:
  /// How many levels above and below its node a property looks.
  struct Extent {
    int up = 0;
    int down = 0;
  };

  void add_fault(const EditableTree& tree, NodeId node, Extent extent, const Cost& cost);

  Scorer scorer_;
  std::vector<std::int64_t> weights_;
  std::vector<Extent> extents_;  ///< by property
  TreeBuilder builder_;
  std::vector<PlacedCost> faults_;
};

}  // namespace pg
