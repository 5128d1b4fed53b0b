#pragma once

#include <vector>

#include "properties/grammar/kind.hpp"
#include "properties/repair/editable_tree.hpp"
#include "properties/repair_encoding/node_set.hpp"

namespace pg::sat {

/// The shape of a tree after some unknown edits. Its nodes are the original's, then spare ones.
///
/// A Boolean for each pair of nodes would be too many, since a few edits can take a node almost
/// anywhere. So the relations are functions from sets to sets, which go back through the changes
/// to the original, at the cost of a few gates for each node and change.
class SymbolicTree {
 public:
  /// The node of `from`, if any, is now directly before the node of `to`, if any.
  struct Link {
    NodeSet from;
    NodeSet to;
  };

  /// What any edit does: some nodes fill a gap among the daughters of `target`.
  struct Change {
    NodeSet moved;       ///< one node, or adjacent sisters
    NodeSet new_mother;  ///< theirs: the target, or the node that wraps them
    NodeSet added;
    NodeSet gone;
    NodeSet target;
    NodeSet placed;  ///< in the gap
    NodeSet left;    ///< the target's daughters before the gap
    NodeSet right;

    // Dependency trees do without these, and without `next` and `previous`.
    NodeSet unlinked = {};  ///< those that part from their next sister
    std::vector<Link> links = {};
  };

  /// Spare nodes are absent until a change adds them.
  SymbolicTree(const EditableTree& original, std::size_t spare_phrases, std::size_t spare_leaves);

  const EditableTree& original() const { return original_; }
  NodeId size() const { return present_.size(); }
  NodeSet none() const { return NodeSet(size()); }
  /// The one node if the condition holds, and else none.
  NodeSet only(NodeId node, Formula condition = always) const {
    return NodeSet::where(size(), [&](NodeId other) { return other == node ? condition : never; });
  }
  const NodeSet& present() const { return present_; }
  const NodeSet& leaves() const { return leaves_; }
  NodeId spare_phrase(NodeId number) const { return original_.size() + number; }
  NodeId spare_leaf(NodeId number) const { return spare_phrase(spare_phrases_ + number); }

  void apply(Change change);
  const std::vector<Change>& changes() const { return changes_; }

  NodeSet mothers(NodeSet nodes) const;
  NodeSet daughters(const NodeSet& nodes) const;

  /// The nodes above some of them.
  NodeSet ancestors(Circuit& circuit, const NodeSet& nodes) const {
    return fixed_point(circuit, present_ - leaves_,
                       [&](const NodeSet& above) { return mothers(nodes | above); });
  }

  /// The nodes whose number of daughters among `nodes` is in the range.
  NodeSet mothers_with_count(const NodeSet& nodes, const CountRange& range) const;

  /// The sisters directly after and before some of the nodes.
  NodeSet next(NodeSet nodes) const;
  NodeSet previous(const NodeSet& nodes) const;

  /// Whether they are sisters, in this order.
  Formula precedes(NodeId one, NodeId other) const;

 private:
  NodeSet mothers_of_at_least(NodeSet nodes, std::size_t least) const;

  const EditableTree& original_;
  NodeId spare_phrases_;
  NodeSet present_;
  NodeSet leaves_;
  std::vector<Change> changes_;
};

}  // namespace pg::sat
