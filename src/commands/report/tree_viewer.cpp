#include "commands/report/tree_viewer.hpp"

#include <algorithm>

#include "analysis/change/tree_change.hpp"
#include "output/messages.hpp"
#include "output/repair_edits.hpp"

namespace pg::report {
namespace {

JudgedView judged_view(Judge& judge, const Tree& tree) {
  judge.score(tree);
  const Assessment assessment(judge);
  JudgedView view = view_of(assessment);
  const std::vector<WordedFinding> worded = describe(judge.grammar(), assessment.findings());
  view.characterization = characterize(judge, assessment.findings(), worded);
  for (std::size_t index = 0; index < worded.size(); ++index) {
    view.violations[index].word_ids = worded[index].word_ids;
    view.violations[index].fault = worded[index].fault;
  }
  return view;
}

/// The nodes that an edit is about, before it is made.
std::vector<NodeId> nodes_under_edit(const EditableTree& tree, const Edit& edit) {
  if (edit.kind == EditKind::wrap) {
    const auto first = tree.daughters(edit.mother).begin() + edit.index;
    return {first, first + edit.count};
  }
  return {edit.kind == EditKind::insert ? edit.mother : edit.node};
}

/// And those that show it afterwards.
std::vector<NodeId> nodes_after_edit(const EditableTree& tree, const Edit& edit) {
  if (edit.kind == EditKind::wrap || edit.kind == EditKind::insert) {
    return {tree.size()};
  }
  if (edit.kind == EditKind::unwrap) {
    return tree.daughters(edit.node);
  }
  return {edit.kind == EditKind::remove ? tree.mother(edit.node) : edit.node};
}

}  // namespace

TreeViewer::TreeViewer(const Version& now, const OldVersion* before,
                       std::unique_ptr<Repairer> repairer)
    : now_(now.survey.grammar().make_judge()),
      repairer_(std::move(repairer)),
      reader_(now_->grammar().annotations()),
      reader_before_(before != nullptr ? before->survey.grammar().annotations() : Annotations()) {
  if (before != nullptr) {
    before_ = before->survey.grammar().make_judge();
    pairing_ = &before->pairing;
  }
}

TreeView TreeViewer::view_of(const HeldTree& kept) {
  const Tree& tree = reader_.read(kept);
  Locator locator(kept.entry, kept.start);
  const auto located = [&](JudgedView judged) {
    for (JudgedView::Violation& violation : judged.violations) {
      violation.position = locator.at(violation.offset);
    }
    return judged;
  };

  TreeView view{tree.from_dependencies(),
                Fingerprint::of(plain_reader_.read_unless_served(kept, tree),
                                kept.has_given_id ? kept.id : ""),
                located(judged_view(*now_, tree))};
  if (before_) {
    view.before = located(judged_view(*before_, reader_before_.read_unless_served(kept, tree)));
    compare_versions(view);
  }
  if (repairer_ && !view.now.verdict.is_strong_model()) {
    view.repair = repaired(tree);
  }
  return view;
}

void TreeViewer::compare_versions(TreeView& view) const {
  JudgedView& before = view.before.value();
  view.change = change_between(before.characterization, view.now.characterization);
  const Difference net = difference(*pairing_, before.characterization, view.now.characterization);
  const auto tag = [](const std::vector<Difference::Surplus>& surplus, JudgedView& judged) {
    for (const Difference::Surplus& one : surplus) {
      if (one.item < judged.violations.size()) {
        judged.violations[one.item].is_changed = true;
      }
    }
  };
  tag(net.lost, before);
  tag(net.gained, view.now);
}

RepairedView TreeViewer::repaired(const Tree& tree) {
  const Repairs repairs = repairer_->repair(tree);
  RepairedView view{repairs.status};
  if (repairs.best_first.empty()) {
    return view;
  }
  view.confidence = repairs.best_first.front().confidence;
  EditableTree edited(tree, *repairs.labels);
  for (const Edit& edit : repairs.best_first.front().edits) {
    view.edits.push_back({edit.kind, report_edit(edited, edit).description,
                          nodes_under_edit(edited, edit), nodes_after_edit(edited, edit)});
    edited.apply(edit);
  }
  // An editable tree keeps the original's numbers, and the repair has its own.
  const std::vector<NodeId> preorder = edited.preorder();
  for (EditView& edit : view.edits) {
    std::erase_if(edit.from, [&](NodeId node) { return edited.is_new(node); });
    std::erase_if(edit.to, [&](NodeId node) { return !edited.has(node); });
    for (NodeId& node : edit.to) {
      node = static_cast<NodeId>(std::ranges::find(preorder, node) - preorder.begin());
    }
  }
  view.change = notation_of(change_of(edited));
  view.after = judged_view(*now_, edited.to_tree());
  return view;
}

}  // namespace pg::report
