#include "commands/repair/repair_reporter.hpp"

#include <algorithm>
#include <map>

#include "output/messages.hpp"
#include "output/repair_edits.hpp"
#include "output/repair_parts.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/rewrite.hpp"

namespace pg {
namespace {

/// In a dependency tree, a word and its phrase are one line of the file.
bool repeats_its_phrase(const EditableTree& tree, const Grounding& grounding,
                        const GroundValue& value) {
  return tree.from_dependencies() && tree.is_leaf(value.node) &&
         std::ranges::binary_search(
             grounding.values, GroundValue{tree.mother(value.node), value.feature, value.atom});
}

}  // namespace

TreeReport RepairReporter::report(const SourceTree& source, const Repairs& repairs) {
  const std::vector<Placed> findings = findings_of(source.tree);
  TreeReport report = start_report(repairs.status, findings);
  report.from_dependencies = source.tree.from_dependencies();
  report.is_late = repairs.is_late;
  report.is_for_warnings = repairs.is_for_warnings;
  if (repairs.best_first.empty()) {
    return report;
  }
  EditableTree edited(source.tree, *repairs.labels);
  const auto replay = [&](const Repair& repair, RepairReport& one) {
    one.ties = repair.ties;
    one.has_all_ties = repair.has_all_ties;
    one.fixes = repair.fixes;
    one.confidence = repair.confidence;
    while (!edited.edits().empty()) {
      edited.undo();
    }
    for (const Edit& edit : repair.edits) {
      one.edits.push_back(report_edit(edited, edit));
      edited.apply(edit);
    }
  };
  for (const Repair& repair : repairs.further_ties) {
    replay(repair, report.further_ties.emplace_back());
  }
  for (const Repair& repair : repairs.best_first) {
    RepairReport& one = report.repairs.emplace_back();
    replay(repair, one);
    one.tree = one_line_brackets(source.entry, source.format, edited);
    one.parts = changed_parts(edited);
    Tree repaired = edited.to_tree();
    compare(findings, repaired, one);
    if (report.from_dependencies) {
      one.dependencies = std::move(repaired);
      for (const Edit& edit : repair.edits) {
        one.changed_words.push_back(word_number(edited, edit.node));
      }
    }
  }
  return report;
}

TreeReport RepairReporter::report(const SourceTree& source, const Grounding& grounding) {
  const std::vector<Placed> findings = findings_of(source.tree);
  TreeReport report = start_report(grounding.status, findings);
  if (grounding.status == SearchStatus::undecided) {
    return report;
  }
  const Tree grounded = with_values(source.tree, grounding.values);
  RepairReport& one = report.repairs.emplace_back();
  one.tree = to_brackets(grounded);
  compare(findings, grounded, one);
  if (source.tree.empty()) {
    return report;
  }
  EditLabels labels(grammar_, candidates_);
  EditableTree edited(source.tree, labels);
  const Addresses addresses(source.tree);
  for (const GroundValue& value : grounding.values) {
    if (!repeats_its_phrase(edited, grounding, value)) {
      one.edits.push_back(
          {EditKind::feature, addresses.of(value.node), describe_choice(edited, value)});
    }
    if (!edited.from_dependencies()) {
      Avm label = labels[edited.label(value.node)];
      label.set(value.feature, {value.atom});
      edited.apply({.kind = EditKind::feature, .node = value.node, .label = labels.intern(label)});
    }
  }
  if (!edited.from_dependencies()) {
    one.tree = one_line_brackets(source.entry, source.format, edited);
  }
  return report;
}

std::vector<RepairReporter::Placed> RepairReporter::findings_of(const Tree& tree) {
  scorer_.score(tree);
  const Findings findings = scorer_.findings();
  std::vector<Placed> placed;
  for (WordedFinding& worded : describe(scorer_.grammar(), findings)) {
    // Edits change addresses, and leave each node its offset.
    std::vector<std::uint32_t> places = findings.listed[placed.size()].nodes();
    for (std::uint32_t& place : places) {
      place = findings.judged.tree.offset(place);
    }
    placed.push_back({std::move(worded), std::move(places)});
  }
  return placed;
}

/// The original must be the tree last scored.
TreeReport RepairReporter::start_report(SearchStatus status,
                                        const std::vector<Placed>& findings) const {
  TreeReport report{status, scorer_.verdict(), {}, {}};
  for (const Placed& placed : findings) {
    report.findings.push_back(placed.finding);
  }
  return report;
}

void RepairReporter::compare(const std::vector<Placed>& old_findings, const Tree& repaired,
                             RepairReport& report) {
  std::map<std::pair<const Constraint*, std::vector<std::uint32_t>>, std::size_t> unmatched;
  for (const Placed& placed : old_findings) {
    ++unmatched[{placed.finding.constraint, placed.places}];
  }
  for (const Placed& placed : findings_of(repaired)) {
    std::size_t& twins = unmatched[{placed.finding.constraint, placed.places}];
    (twins > 0 ? report.staying : report.added).push_back(placed.finding);
    twins -= twins > 0 ? 1 : 0;
  }
  report.counts = scorer_.verdict().counts;
  for (const Placed& placed : old_findings) {
    if (std::size_t& twins = unmatched[{placed.finding.constraint, placed.places}]; twins > 0) {
      report.removed.push_back(placed.finding);
      --twins;
    }
  }
}

}  // namespace pg
