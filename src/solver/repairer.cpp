#include "solver/repairer.hpp"

#include <stdexcept>

#include "repair/search.hpp"

namespace pg {

Repairer::Repairer(const CompiledGrammar& compiled, const Candidates& candidates,
                   const Likelihood& likelihood, const RepairSettings& settings)
    : compiled_(compiled),
      candidates_(candidates),
      likelihood_(likelihood),
      settings_(settings),
      costs_(compiled),
      scorer_(compiled) {}

Repairs Repairer::repair(const Tree& tree) {
  const Deadline deadline(settings_.timeout, settings_.stop);
  auto labels = std::make_unique<EditLabels>(compiled_.grammar(), candidates_);
  Workbench bench(tree, *labels, costs_, likelihood_);
  Ranking ranking(bench.cost(), settings_.request.top);
  const SearchResult searched =
      search_repairs(bench, settings_.request, ranking, UINT64_MAX, deadline);
  Repairs repairs{status_of_search(!ranking.repairs().empty(), searched.is_proved),
                  ranking.repairs(), std::move(labels)};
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
