#include "properties/repair/replay.hpp"

#include "properties/repair/neighbours.hpp"

namespace pg {
namespace {

/// Does to `label` what turned `before` into `after`.
LabelId with_same_change(EditLabels& labels, LabelId label, LabelId before, LabelId after) {
  Avm changed = labels[label];
  for (const auto& [feature, value] : labels[after].entries()) {
    const Value* old = labels[before].find(feature);
    if (old == nullptr || *old != value) {
      changed.set(feature, value);
    }
  }
  return labels.intern(std::move(changed));
}

/// The edit for a tree that lacks an earlier one, whose node may thus have another label, and whose
/// place among its sisters may be off by `shift`.
Edit adapted(const MadeEdit& made, const EditableTree& tree, int shift) {
  Edit edit = made.edit;
  if (edit.mother != no_node) {
    edit.index += static_cast<std::uint32_t>(shift);
  } else if (changes_label(edit.kind) && edit.node < tree.size() && !is_possible(tree, edit)) {
    edit.label = with_same_change(tree.labels(), tree.label(edit.node), made.old.own, edit.label);
    if (tree.from_dependencies()) {
      edit.head_label = with_same_change(tree.labels(), tree.label(tree.head_of(edit.node)),
                                         made.old.primary(), edit.head_label);
    }
  }
  return edit;
}

}  // namespace

std::vector<MadeEdit> take_back_all(ScoredTree& current) {
  const EditableTree& tree = current.tree();
  std::vector<MadeEdit> made(tree.edits().size());
  for (std::size_t index = made.size(); index-- > 0;) {
    const Edit edit = tree.edits().back();
    current.undo();
    made[index].edit = edit;
    if (changes_label(edit.kind)) {
      made[index].old = tree.labels_of(edit.node);
    }
  }
  return made;
}

void apply_all_but(std::size_t skipped, int shift, const std::vector<MadeEdit>& made,
                   ScoredTree& current) {
  for (std::size_t index = 0; index < made.size(); ++index) {
    const Edit edit = adapted(made[index], current.tree(), index > skipped ? shift : 0);
    if (index != skipped && is_possible(current.tree(), edit)) {
      current.apply(edit);
    }
  }
}

}  // namespace pg
