#include "solver/repairer.hpp"

#include <algorithm>
#include <stdexcept>

#include "repair/search.hpp"
#include "solver/available.hpp"
#include "solver/repair_solver.hpp"

namespace pg {
namespace {

/// How long the direct search runs before Z3 takes over, in the bench's units of work. Z3 settles a
/// small tree quickly, however many labels the grammar allows.
std::uint64_t work_before_z3(const Tree& tree) {
  constexpr std::uint64_t for_each_node = 1'000'000;
  return for_each_node * std::min<std::uint64_t>(tree.size(), 20);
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
}

Repairs Repairer::repair(const Tree& tree) {
  const Deadline deadline(settings_.timeout, settings_.stop);
  auto labels = std::make_unique<EditLabels>(compiled_.grammar(), candidates_);
  Workbench bench(tree, *labels, costs_);
  Ranking ranking(bench, likelihood_, settings_.request.top);
  const RepairEngine engine = settings_.engine;
  SearchResult searched;
  if (engine != RepairEngine::z3) {
    const std::uint64_t most_work =
        engine == RepairEngine::both ? work_before_z3(tree) : UINT64_MAX;
    searched = search_repairs(bench, settings_.request, ranking, most_work, deadline);
  }
#if PROPGRAM_Z3
  if (engine != RepairEngine::search && !searched.is_proved) {
    searched.is_proved = solve_repairs(compiled_, bench, settings_.request, ranking,
                                       searched.distance_proved, deadline);
  }
#endif
  Repairs repairs{status_of_search(!ranking.repairs().empty(), searched.is_proved),
                  ranking.repairs(), std::move(labels), deadline.has_passed()};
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
