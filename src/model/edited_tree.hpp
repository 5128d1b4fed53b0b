#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/dependency_words.hpp"
#include "model/edit.hpp"

namespace pg {

/// A tree as the file has it, to which edits are applied and from which they are taken back.
/// The original's nodes keep their numbers, and each new node takes the next one.
class EditedTree {
 public:
  /// `source` must not be empty. `label_of` gives each of its nodes a label in `table`, with the
  /// feature `leaf` and with a leaf's `word`.
  EditedTree(const Tree& source, const LabelTable& table,
             const std::function<LabelId(NodeId)>& label_of);

  /// A copy with every edit undone.
  EditedTree unedited() const;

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

  /// In a dependency tree, the index that a phrase would have under another one.
  std::uint32_t index_under(NodeId mother, NodeId phrase) const;

  const Tree& source() const { return source_; }
  const LabelTable& table() const { return table_; }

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

  /// The same again, but faster, since it keeps its labels. The builder must have been started on
  /// `table()`.
  void fill_numbered(TreeBuilder& builder) const;

 private:
  struct Node {
    LabelId label{};
    NodeId mother = no_node;
    std::vector<NodeId> daughters = {};
  };

  Tree build_tree(NodeId top, bool is_numbered) const;
  void fill(TreeBuilder& builder, NodeId top, bool is_numbered,
            const std::function<LabelId(NodeId)>& label_of) const;
  std::vector<std::uint32_t> positions() const;
  std::vector<NodeId> words_after_placing(NodeId placed) const;
  Edit inverse_of(const Edit& edit) const;
  void perform(const Edit& edit, NodeId added);
  void detach(NodeId node);
  void attach(NodeId node, NodeId mother, std::uint32_t index);

  const Tree& source_;
  const LabelTable& table_;
  std::vector<Node> nodes_;
  std::vector<NodeId> heads_;
  std::vector<Edit> edits_;
  std::vector<Edit> inverses_;

  /// Only for a discontinuous tree: its leaves in the order of the sentence, at first and after
  /// each edit that changes that order.
  std::vector<std::vector<NodeId>> word_orders_;
};

/// The ID of the word that heads a phrase of a dependency tree; 0 for no phrase, and for ROOT.
std::uint32_t word_number(const EditedTree& tree, NodeId phrase);

}  // namespace pg
