#pragma once

#include <vector>

#include "properties/repair/edit_labels.hpp"

namespace pg {

/// A tree as the file has it, to which edits are applied and from which they are taken back.
/// The original's nodes keep their numbers, and each new node takes the next one.
class EditableTree {
 public:
  /// `source` must have been read with every feature, and not be empty.
  EditableTree(const Tree& source, EditLabels& labels);

  static constexpr NodeId root = 0;

  /// With the nodes that edits have removed.
  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  bool has(NodeId node) const { return node == root || mother(node) != no_node; }
  bool is_new(NodeId node) const { return node >= source_.size(); }

  LabelId label(NodeId node) const { return nodes_[node].label; }
  NodeId mother(NodeId node) const { return nodes_[node].mother; }
  const std::vector<NodeId>& daughters(NodeId node) const { return nodes_[node].daughters; }
  bool is_leaf(NodeId node) const { return daughters(node).empty(); }
  std::uint32_t index_in_mother(NodeId node) const;

  bool from_dependencies() const { return source_.from_dependencies(); }

  /// In a dependency tree, the word that heads a phrase; none for the phrase over several roots.
  NodeId head_of(NodeId phrase) const { return heads_[phrase]; }

  /// In a dependency tree, whether a word may be moved onto this node: not onto punctuation.
  bool takes_dependents(NodeId node) const { return takes_dependents_[node]; }

  /// In a dependency tree, the index that a phrase would have under another one.
  std::uint32_t index_under(NodeId mother, NodeId phrase) const;

  const Tree& source() const { return source_; }
  EditLabels& labels() const { return labels_; }

  /// The edit must be one that `for_each_edit` offers for the tree as it now is.
  void apply(const Edit& edit);
  void undo();

  /// Those that have been applied, in order.
  const std::vector<Edit>& edits() const { return edits_; }

  /// The nodes from `top` down, in preorder.
  std::vector<NodeId> preorder(NodeId top = root) const;

  /// Its node k is `preorder(top)[k]`. A new node has the offset of its mother.
  Tree to_tree(NodeId top = root) const { return build_tree(top, false); }

  /// The same, but each node has its number here in place of an offset.
  Tree to_numbered_tree() const { return build_tree(root, true); }

 private:
  struct Node {
    LabelId label{};
    NodeId mother = no_node;
    std::vector<NodeId> daughters = {};
  };

  Tree build_tree(NodeId top, bool is_numbered) const;
  Edit inverse_of(const Edit& edit) const;
  void perform(const Edit& edit, NodeId added);
  void detach(NodeId node);
  void attach(NodeId node, NodeId mother, std::uint32_t index);

  const Tree& source_;
  EditLabels& labels_;
  std::vector<Node> nodes_;
  std::vector<NodeId> heads_;
  std::vector<bool> takes_dependents_;
  std::vector<Edit> edits_;
  std::vector<Edit> inverses_;
};

}  // namespace pg
