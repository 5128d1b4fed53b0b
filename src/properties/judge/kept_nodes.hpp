#pragma once

#include <functional>
#include <span>
#include <vector>

#include "properties/judge/label_preparer.hpp"

namespace pg {

/// The nodes of a judged tree, after `ignore` and `order by`, and numbered in its preorder. Only a
/// grammar that is not local needs them before any local tree is judged.
class KeptNodes {
 public:
  struct Node {
    NodeId source = 0;
    NodeId mother = no_node;
    NodeId end = 0;    ///< as in a Tree
    LabelId label{};   ///< before `project`, and with its first reading
    LabelId common{};  ///< with what its readings have in common
    bool is_head = false;
  };

  /// Gets each source node whose label is not plain, and that is not below an ignored one.
  using NoteFaults = std::function<void(NodeId source, const PreparedLabel&)>;

  /// The preparer must have been started on the tree.
  void take(const Tree& source, LabelPreparer& preparer, const NoteFaults& note);

  const Tree& source() const { return *source_; }
  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  const Node& operator[](NodeId node) const { return nodes_[node]; }
  bool is_leaf(NodeId node) const { return nodes_[node].end == node + 1; }
  std::uint32_t position(NodeId leaf) const { return source_->position(nodes_[leaf].source); }
  std::uint64_t words() const { return words_; }

  /// Whether the leaves are in the order of the sentence, so that no phrase is discontinuous.
  bool are_leaves_in_order() const { return are_leaves_in_order_; }

  /// The number of a source node; `no_node` for one that is removed.
  NodeId number_of(NodeId source) const;

 private:
  void order_by_heads();

  const Tree* source_ = nullptr;
  std::vector<Node> nodes_;
  mutable std::vector<NodeId> numbers_;  ///< listed when first asked for
  std::uint64_t words_ = 0;
  bool are_leaves_in_order_ = true;
};

}  // namespace pg
