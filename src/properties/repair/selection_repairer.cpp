#include "properties/repair/selection_repairer.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "properties/grammar/leave_out.hpp"
#include "properties/repair/near_ties.hpp"
#include "properties/repair/search.hpp"
#include "properties/repair_encoding/repair_solver.hpp"

namespace pg {
namespace {

std::unique_ptr<const CompiledGrammar> selection_of(const CompiledGrammar& whole, bool of_errors) {
  std::vector<bool> is_left_out;
  for (const Constraint& constraint : whole.constraints()) {
    is_left_out.push_back((constraint.severity == Severity::error) != of_errors);
  }
  if (std::ranges::count(is_left_out, true) == 0) {
    return nullptr;
  }
  PropertyGrammar grammar = whole.grammar();
  leave_out(grammar, is_left_out);
  return CompiledGrammar::owning(std::move(grammar));
}

/// How long the direct search runs before Z3 takes over, in the units of `ScoredTree::work`. Z3
/// settles a small tree quickly, however many labels the grammar allows.
std::uint64_t work_before_z3(const Tree& tree) {
  constexpr std::uint64_t for_each_node = 1'000'000;
  return for_each_node * std::min<std::uint64_t>(tree.size(), 20);
}

/// In a dependency tree any word may get any head, so relations between words make a circuit that
/// Z3 does not solve in seconds, unless the sentence is short.
bool is_within_reach_of_z3(const CompiledGrammar& compiled, const Tree& tree) {
  constexpr NodeId most_words = 15;
  return compiled.is_local() || !tree.from_dependencies() || tree.size() <= 2 * most_words;
}

/// Z3 takes milliseconds for each tie. With its answer as a bound, the direct search is far faster.
void count_ties(ScoredTree& current, RepairRequest request, Ranking& ranking,
                const Deadline& deadline) {
  request.max_edits = 0;
  for (const Repair& repair : ranking.repairs()) {
    if (!ranking.are_ties_counted(repair)) {
      request.max_edits = std::max(request.max_edits, repair.edits.size());
    }
  }
  if (request.max_edits == 0) {
    return;
  }
  const auto proved = ranking.repairs().front().merit();
  const std::uint64_t work = work_before_z3(current.tree().source()) / 4;
  search_repairs(current, request, ranking, current.work() + ranking.work() + work, deadline);
  if (ranking.repairs().front().merit() != proved) {
    throw std::logic_error("the encoding has missed the repair " +
                           ranking.repairs().front().brackets);
  }
}

}  // namespace

SelectionRepairer::SelectionRepairer(const CompiledGrammar& whole, bool is_for_errors)
    : is_for_errors_(is_for_errors),
      selected_(selection_of(whole, is_for_errors)),
      compiled_(selected_ ? *selected_ : whole),
      left_out_(LeftOutProperties::of(compiled_.grammar())) {}

SelectionRepairer::Found SelectionRepairer::repair(const Tree& tree, EditLabels& labels,
                                                   RepairRequest request, RepairEngine engine,
                                                   const Deadline& deadline) {
  request.max_edits = is_for_errors_ ? request.max_edits : 1;
  labels.select(compiled_.grammar());
  ScoredTree current(tree, labels, costs_);
  Ranking ranking(current, left_out_.get(), request.top, !is_for_errors_);
  SearchResult searched;
  if (engine != RepairEngine::z3) {
    const std::uint64_t most_work =
        engine == RepairEngine::both ? work_before_z3(tree) : UINT64_MAX;
    searched = search_repairs(current, request, ranking, most_work, deadline);
    // Z3 may take all the time that is left.
    offer_near_ties(current, request.kinds, ranking, deadline);
  }
  if (!searched.is_proved &&
      (engine == RepairEngine::z3 ||
       (engine == RepairEngine::both && is_within_reach_of_z3(compiled_, tree)))) {
    searched.is_proved =
        solve_repairs(compiled_, current, request, ranking, searched.distance_proved, deadline);
    if (searched.is_proved) {
      count_ties(current, request, ranking, deadline);
    }
    offer_near_ties(current, request.kinds, ranking, deadline);
  }
  Found found{searched.is_proved, ranking.result()};
  for (const Repair& repair : found.best_first) {
    confirm(tree, labels, repair);
  }
  return found;
}

void SelectionRepairer::confirm(const Tree& tree, EditLabels& labels, const Repair& repair) {
  EditableTree edited(tree, labels);
  for (const Edit& edit : repair.edits) {
    edited.apply(edit);
  }
  const Tree repaired = edited.to_tree();
  const Verdict& verdict = scorer_.score(repaired);
  if (!verdict.admissible || verdict.counts != repair.cost.counts()) {
    throw std::logic_error("the scorer disagrees about the repair " + repair.brackets);
  }
}

}  // namespace pg
