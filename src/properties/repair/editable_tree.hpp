#pragma once

#include <vector>

#include "model/edited_tree.hpp"
#include "model/word_features.hpp"
#include "properties/repair/edit_labels.hpp"

namespace pg {

/// An EditedTree with what decides its further edits: the labels that the grammar offers.
class EditableTree : public EditedTree {
 public:
  /// `source` must have been read with every feature, and not be empty.
  EditableTree(const Tree& source, EditLabels& labels);

  EditLabels& labels() const { return labels_; }

  const Avm& avm(NodeId node) const { return table()[label(node)]; }

  /// In a dependency tree, the node must be a phrase with a head.
  NodeLabels labels_of(NodeId node) const {
    return {label(node), from_dependencies() ? std::optional(label(head_of(node))) : std::nullopt};
  }

  /// In a dependency tree, whether this is the phrase of a word that depends on another word.
  bool is_dependent(NodeId node) const {
    return node != root && head_of(node) != no_node && head_of(mother(node)) != no_node;
  }

  /// In a dependency tree, whether a word may be moved onto this node: not onto punctuation.
  bool takes_dependents(NodeId node) const { return takes_dependents_[node]; }

  /// Whether `unwrap` or `delete` may take the node away.
  bool is_removable(NodeId node) const {
    return is_new(node) || !is_trace_or_indexed(source(), node);
  }

 private:
  EditLabels& labels_;
  std::vector<bool> takes_dependents_;
};

}  // namespace pg
