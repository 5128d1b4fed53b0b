#include "commands/illustrator.hpp"

#include <fmt/core.h>

#include "output/repair_edits.hpp"
#include "support/strings.hpp"

namespace pg::figures {

Drawing Illustrator::draw(const Subject& subject, const Tree& tree) {
  return finish(subject, {panel_of(tree)});
}

std::vector<Drawing> Illustrator::draw(Subject subject, const Tree& tree, const Repairs& repairs) {
  if (repairs.best_first.empty()) {
    const bool is_proved = repairs.status == SearchStatus::none;
    const std::string_view name = is_proved ? "No repair within the bounds" : "No repair found";
    return {finish(subject, {headed_panel(name, tree)})};
  }
  std::vector<Drawing> drawings;
  for (const Repair& repair : repairs.best_first) {
    std::vector<Panel> panels = repair_panels(EditableTree(tree, *repairs.labels), repair.edits);
    if (repairs.status != SearchStatus::optimal) {
      panels.back().key.push_back({std::nullopt, "A better repair may exist."});
    }
    drawings.push_back(finish(subject, std::move(panels)));
    subject.rank += subject.rank > 0 ? 1 : 0;
  }
  return drawings;
}

Drawing Illustrator::draw(const Subject& subject, const Tree& tree, const Grounding& grounding) {
  if (grounding.status == SearchStatus::undecided) {
    return finish(subject, {headed_panel("No values found", tree)});
  }
  const Mark choice{Mark::Kind::edit, 1};
  Emphases chosen;
  for (const GroundValue& value : grounding.values) {
    chosen[value.node].marks = {choice};
    chosen[value.node].stressed.insert(value.feature);
  }
  Panel after = headed_panel("Fully specified", with_values(tree, grounding.values), chosen);
  if (!chosen.empty()) {
    after.key.insert(after.key.begin(), {choice, "the values in bold are chosen"});
  }
  return finish(subject, {headed_panel("Original", tree), after});
}

Panel Illustrator::panel_of(const Tree& tree, Emphases emphases) {
  judge_->score(tree);
  return panels_.panel_of(Assessment(*judge_, settings_.limit), std::move(emphases));
}

Panel Illustrator::headed_panel(std::string_view name, const Tree& tree, Emphases emphases) {
  Panel panel = panel_of(tree, std::move(emphases));
  const Verdict& verdict = judge_->verdict();
  const std::string faults =
      (verdict.admissible ? "" : "inadmissible, ") + counted(verdict.counts.violated, "violation");
  panel.heading =
      fmt::format("{}: {}", name, verdict.is_strong_model() ? "a strong model" : faults);
  return panel;
}

std::vector<Panel> Illustrator::repair_panels(EditableTree edited, const std::vector<Edit>& edits) {
  Emphases by_node;
  std::vector<KeyLine> key;
  for (const Edit& edit : edits) {
    const Mark mark{Mark::Kind::edit, key.size() + 1};
    key.push_back({mark, report_edit(edited, edit).description});
    Emphasis& emphasis = by_node[edit.node == no_node ? edited.size() : edit.node];
    emphasis.marks.push_back(mark);
    if (changes_label(edit.kind)) {
      const EditLabels& labels = edited.labels();
      for (const std::string& feature :
           differing_features(labels[edited.label(edit.node)], labels[edit.label])) {
        emphasis.stressed.insert(feature);
      }
    }
    edited.apply(edit);
  }
  Emphases repaired;
  const std::vector<NodeId> order = edited.preorder();
  for (NodeId node = 0; node < order.size(); ++node) {
    if (by_node.contains(order[node])) {
      repaired[node] = by_node[order[node]];
    }
  }
  Panel after = headed_panel("Repaired", edited.to_tree(), repaired);
  after.key.insert(after.key.begin(), key.begin(), key.end());
  return {headed_panel("Original", edited.source(), by_node), after};
}

}  // namespace pg::figures
