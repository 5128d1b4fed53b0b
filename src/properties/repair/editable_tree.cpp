#include "properties/repair/editable_tree.hpp"

#include "properties/repair/arcs.hpp"

namespace pg {

EditableTree::EditableTree(const Tree& source, EditLabels& labels)
    : EditedTree(source, labels.table(),
                 [&](NodeId node) { return labels.intern(label_with_word(source, node)); }),
      labels_(labels) {
  labels.note_metadata(source.metadata());
  for (NodeId node = 0; node < source.size(); ++node) {
    takes_dependents_.push_back(from_dependencies() && head_of(node) != no_node &&
                                !is_punctuation(source, node));
  }
}

}  // namespace pg
