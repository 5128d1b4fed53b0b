#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "properties/repair/editable_tree.hpp"
#include "properties/repair/local_costs.hpp"
#include "properties/repair/whole_tree_costs.hpp"

namespace pg {

/// An editable tree that knows its cost. If the grammar is local, an edit has only the local trees
/// that it changes judged again.
class ScoredTree {
 public:
  ScoredTree(const Tree& source, EditLabels& labels, LocalCosts& costs);

  const EditableTree& tree() const { return tree_; }

  void apply(const Edit& edit);
  void undo();
  void undo_all();

  const Cost& cost() const { return states_[EditableTree::root].total; }

  /// They include those that an ignored phrase above them keeps from counting. While a node's label
  /// depends on a choice of readings, its cost is counted at its mother.
  std::vector<PlacedCost> faults() const;

  /// Whether `project`, `ignore` or the context can carry a change beyond its own local trees.
  bool lets_changes_spread() const;

  /// Whether the grammar tells apart readings that fit one of the leaves.
  bool has_ambiguous_word();

  /// How many daughters have been looked at so far: a measure of time that is the same on any run.
  std::uint64_t work() const { return work_ + costs_.work(); }

 private:
  struct State {
    std::optional<LabelId> judged;               ///< none for a node that is not in the judged tree
    Cost own;                                    ///< only for a local grammar
    Cost total;                                  ///< with all below it
    std::shared_ptr<const CostOptions> options;  ///< null unless the label is still to be chosen
  };

  const PreparedLabel& prepared(LabelId label);
  void judge(NodeId node);
  void choose_readings(NodeId node, const PreparedLabel& label, State& state);
  void judge_upward(NodeId node, bool with_mother);
  void judge_whole();
  State& change(NodeId node);

  EditableTree tree_;
  LocalCosts& costs_;
  WholeTreeCosts* whole_ = nullptr;                    ///< null for a local grammar
  std::vector<std::vector<PlacedCost>> whole_faults_;  ///< at first, and after each edit
  std::vector<PreparedLabel> prepared_;
  std::vector<State> states_;
  std::vector<std::pair<NodeId, State>> replaced_;
  std::vector<std::size_t> marks_;  ///< for each edit, the size of `replaced_` before it
  std::vector<LabelId> local_tree_;
  std::uint64_t work_ = 0;
};

}  // namespace pg
