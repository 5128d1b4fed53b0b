#pragma once

#include <vector>

#include "model/edited_tree.hpp"
#include "properties/repair/edit_labels.hpp"

namespace pg {

/// An EditedTree with what decides its further edits: the labels that the grammar offers.
class EditableTree : public EditedTree {
 public:
  /// `source` must have been read with every feature, and not be empty.
  EditableTree(const Tree& source, EditLabels& labels);

  EditLabels& labels() const { return labels_; }

  /// In a dependency tree, whether a word may be moved onto this node: not onto punctuation.
  bool takes_dependents(NodeId node) const { return takes_dependents_[node]; }

 private:
  EditLabels& labels_;
  std::vector<bool> takes_dependents_;
};

}  // namespace pg
