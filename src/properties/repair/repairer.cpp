#include "properties/repair/repairer.hpp"

#include <algorithm>

#include "sat/available.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {

Repairer::Repairer(const CompiledGrammar& compiled, const Candidates& candidates,
                   const Likelihood& likelihood, const RepairSettings& settings)
    : compiled_(compiled),
      candidates_(candidates),
      likelihood_(likelihood),
      settings_(settings),
      left_out_(LeftOutProperties::of(compiled.grammar())),
      fixer_(compiled, left_out_.get()),
      of_errors_(compiled, true) {
  if (settings.engine != RepairEngine::search) {
    require_z3("repair");
  }
  settings_.request.kinds = settings.request.layers.restrict(settings.request.kinds);
}

Repairs Repairer::repair(const Tree& tree) {
  const Deadline deadline(settings_.timeout, settings_.stop);
  const RepairRequest& request = settings_.request;
  Repairs repairs{
      .best_first = {},
      .labels = std::make_unique<EditLabels>(compiled_.grammar(), candidates_,
                                             Evidence(likelihood_, tree), request.layers)};
  EditableTree fixed(tree, *repairs.labels);
  fixer_.apply_to(fixed, request);
  SelectionRepairer::Found found = fixed.edits().empty() ? search(tree, request, deadline, repairs)
                                                         : search_after(fixed, deadline, repairs);
  std::vector<Repair>& best = repairs.best_first = std::move(found.best_first);
  for (; best.size() > request.top; best.pop_back()) {
    repairs.further_ties.insert(repairs.further_ties.begin(), std::move(best.back()));
  }
  repairs.status = status_of_search(!best.empty(), found.is_proved);
  repairs.is_late = deadline.has_passed();
  return repairs;
}

SelectionRepairer::Found Repairer::search(const Tree& tree, const RepairRequest& request,
                                          const Deadline& deadline, Repairs& repairs) {
  SelectionRepairer* selection = &of_errors_;
  if (!of_errors_.has_faults(tree)) {
    selection = of_warnings_ ? &*of_warnings_ : &of_warnings_.emplace(compiled_, false);
    if (!selection->has_faults(tree)) {
      return {};
    }
    repairs.is_for_warnings = true;
  }
  return selection->repair(tree, *repairs.labels, request, settings_.engine, deadline);
}

/// A fix changes only labels, so the nodes of the fixed tree are those of the original.
SelectionRepairer::Found Repairer::search_after(const EditableTree& fixed, const Deadline& deadline,
                                                Repairs& repairs) {
  const std::vector<Edit>& fixes = fixed.edits();
  const Tree tree = fixed.to_tree();
  RepairRequest request = settings_.request;
  request.max_edits -= fixes.size();
  SelectionRepairer::Found found;
  if (request.max_edits > 0) {
    found = search(tree, request, deadline, repairs);
  }
  std::vector<Repair>& all = found.best_first;
  if (all.empty()) {
    all.push_back({.edits = {},
                   .cost = {},
                   .brackets = to_brackets(tree),
                   .ties = 1,
                   .confidence = 1,
                   .has_all_ties = true});
  }
  for (Repair& repair : all) {
    repair.edits.insert(repair.edits.begin(), fixes.begin(), fixes.end());
    repair.fixes = fixes.size();
  }
  // Whoever asks for several repairs also wants to see what could be done instead.
  if (all.size() < request.top) {
    for (Repair& other : search(fixed.source(), settings_.request, deadline, repairs).best_first) {
      other.confidence = 0;
      if (all.size() < request.top &&
          std::ranges::count(all, other.brackets, &Repair::brackets) == 0) {
        all.push_back(std::move(other));
      }
    }
  }
  return found;
}

}  // namespace pg
