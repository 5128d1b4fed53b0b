#pragma once

#include <vector>

#include "properties/judge/cost.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// The costs of one tree's neighbours under a grammar that is not local. An edit may then change
/// the verdict on any node, so the scorer judges the whole tree again.
class WholeTreeCosts {
 public:
  struct Fault {
    NodeId top = 0;  ///< the fault depends on no node outside this subtree, but through `ignore`
    Cost cost;
  };

  explicit WholeTreeCosts(const CompiledGrammar& compiled);

  Cost judge(const EditableTree& tree);

  /// Of the tree last judged.
  const std::vector<Fault>& faults() const { return faults_; }

 private:
  void add_fault(const EditableTree& tree, NodeId node, int height, const Cost& cost);

  Scorer scorer_;
  std::vector<std::int64_t> weights_;
  std::vector<int> heights_;  ///< for each property, how many levels above the mother it looks
  TreeBuilder builder_;
  std::vector<Fault> faults_;
};

}  // namespace pg
