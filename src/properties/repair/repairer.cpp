#include "properties/repair/repairer.hpp"

#include <algorithm>
#include <stdexcept>

#include "properties/repair/search.hpp"
#include "properties/repair_encoding/repair_solver.hpp"
#include "sat/available.hpp"

namespace pg {
namespace {

/// How long the direct search runs before Z3 takes over, in the units of `ScoredTree::work`. Z3
/// settles a small tree quickly, however many labels the grammar allows.
std::uint64_t work_before_z3(const Tree& tree) {
  constexpr std::uint64_t for_each_node = 1'000'000;
  return for_each_node * std::min<std::uint64_t>(tree.size(), 20);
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

Repairer::Repairer(const CompiledGrammar& compiled, const Candidates& candidates,
                   const Likelihood& likelihood, const RepairSettings& settings)
    : compiled_(compiled),
      candidates_(candidates),
      likelihood_(likelihood),
      settings_(settings),
      costs_(compiled),
      scorer_(compiled) {
  if (settings.engine != RepairEngine::search) {
    require_z3("repair");
  }
  if (LeftOutProperties::has_any(compiled.grammar())) {
    left_out_ = std::make_unique<LeftOutProperties>(compiled.grammar());
  }
}

Repairs Repairer::repair(const Tree& tree) {
  const Deadline deadline(settings_.timeout, settings_.stop);
  auto labels =
      std::make_unique<EditLabels>(compiled_.grammar(), candidates_, Evidence(likelihood_, tree));
  ScoredTree current(tree, *labels, costs_);
  Ranking ranking(current, left_out_.get(), settings_.request.top);
  const RepairEngine engine = settings_.engine;
  SearchResult searched;
  if (engine != RepairEngine::z3) {
    const std::uint64_t most_work =
        engine == RepairEngine::both ? work_before_z3(tree) : UINT64_MAX;
    searched = search_repairs(current, settings_.request, ranking, most_work, deadline);
  }
  if (has_z3() && engine != RepairEngine::search && !searched.is_proved) {
    searched.is_proved = solve_repairs(compiled_, current, settings_.request, ranking,
                                       searched.distance_proved, deadline);
    if (searched.is_proved) {
      count_ties(current, settings_.request, ranking, deadline);
    }
  }
  Repairs repairs{status_of_search(!ranking.repairs().empty(), searched.is_proved),
                  ranking.result(), std::move(labels), deadline.has_passed()};
  std::vector<Repair>& best = repairs.best_first;
  for (; best.size() > settings_.request.top; best.pop_back()) {
    repairs.further_ties.insert(repairs.further_ties.begin(), std::move(best.back()));
  }
  confirm(tree, repairs);
  return repairs;
}

void Repairer::confirm(const Tree& tree, const Repairs& repairs) {
  for (const Repair& repair : repairs.best_first) {
    EditableTree edited(tree, *repairs.labels);
    for (const Edit& edit : repair.edits) {
      edited.apply(edit);
    }
    const Tree repaired = edited.to_tree();
    const Verdict& verdict = scorer_.score(repaired);
    if (!verdict.admissible || verdict.counts != repair.cost.counts()) {
      throw std::logic_error("the scorer disagrees about the repair " + repair.brackets);
    }
  }
}

}  // namespace pg
