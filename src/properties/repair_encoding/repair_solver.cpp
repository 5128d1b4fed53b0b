// The objective, as a series of questions. Each neighbourhood, from the smallest, is asked for a
// tree of less weight until it has none. The one that the winner comes from is then asked for ties.
// Each answer is only a suggestion, which the scored tree and the ranking judge.

#include "properties/repair_encoding/repair_solver.hpp"

#include <algorithm>
#include <memory>

#include "properties/repair_encoding/neighbourhood.hpp"
#include "sat/solver.hpp"

namespace pg::sat {
namespace {

class Optimizer {
 public:
  Optimizer(const CompiledGrammar& compiled, ScoredTree& current, const RepairRequest& request,
            Ranking& ranking, const Deadline& deadline)
      : compiled_(compiled),
        current_(current),
        request_(request),
        ranking_(ranking),
        deadline_(deadline) {}

  bool run(std::size_t distance_proved) {
    try {
      optimize(distance_proved);
    } catch (const OutOfBudget&) {
      current_.undo_all();
    }
    return is_proved_;
  }

 private:
  /// How many equally good trees are tried for their likelihood, beyond those that are wanted.
  static constexpr std::size_t most_ties = 6;

  struct Found {
    Plan plan;
    std::size_t distance = 0;
    std::int64_t weight = 0;
  };

  void optimize(std::size_t distance_proved) {
    // Runners-up need the plans of the nearer repairs, to rule out padded copies of them.
    const std::size_t first = request_.top == 1 ? distance_proved + 1 : 1;
    std::unique_ptr<Neighbourhood> of_cutoff;
    for (std::size_t distance = first; distance <= request_.max_edits; ++distance) {
      if (allowance(distance).value_or(0) < 0) {
        break;
      }
      std::unique_ptr<Neighbourhood> near = encode(distance);
      minimize_weight(*near);
      if (ranking_.cutoff() != nullptr && ranking_.cutoff()->edits.size() == distance) {
        of_cutoff = std::move(near);
      }
    }
    is_proved_ = true;
    const Repair* cutoff = ranking_.cutoff();
    for (std::size_t distance = first; distance <= request_.max_edits; ++distance) {
      ranking_.note_counted(distance, allowance(distance).value_or(INT64_MAX));
    }
    if (cutoff != nullptr && !ranking_.are_ties_counted(*cutoff)) {
      if (!of_cutoff || of_cutoff->max_edits() != cutoff->edits.size()) {
        of_cutoff = encode(cutoff->edits.size());
      }
      try_ties(*of_cutoff);
      keep_more_words(*of_cutoff);
    }
  }

  std::unique_ptr<Neighbourhood> encode(std::size_t distance) {
    return std::make_unique<Neighbourhood>(compiled_, current_, request_.kinds, distance,
                                           deadline_);
  }

  /// The most weight with which a tree at this distance beats the cutoff outright, if there is a
  /// cutoff.
  std::optional<std::int64_t> allowance(std::size_t distance) const {
    const Repair* cutoff = ranking_.cutoff();
    if (cutoff == nullptr) {
      return std::nullopt;
    }
    return cutoff->cost.weight - (cutoff->edits.size() <= distance ? 1 : 0);
  }

  void minimize_weight(Neighbourhood& near) {
    const Cost& original = ranking_.original();
    // A tree with fewer violations is nearly always fitter, and the sum that says so is large.
    bool minds_fitness = false;
    for (;;) {
      Formulas wanted;
      if (const std::optional<std::int64_t> most = allowance(near.max_edits())) {
        wanted.push_back(near.instances().weight_at_most(*most));
      }
      if (minds_fitness) {
        wanted.push_back(near.instances().fitter_than(original));
      }
      const std::optional<Cost> cost = try_next(near, wanted);
      if (!cost) {
        return;
      }
      minds_fitness |= has_fewer_faults(*cost, original) && !is_repair(*cost, original) &&
                       cost->weight <= allowance(near.max_edits()).value_or(INT64_MAX);
    }
  }

  /// A tie that deletes fewer words always wins, so it is not left to the few that are sampled.
  void keep_more_words(Neighbourhood& near) {
    for (;;) {
      const Repair& cutoff = *ranking_.cutoff();
      const auto deletions = std::ranges::count(cutoff.edits, EditKind::remove, &Edit::kind);
      if (deletions == 0) {
        return;
      }
      Formulas wanted{near.deletions_at_most(deletions - 1),
                      near.instances().weight_at_most(cutoff.cost.weight)};
      if (cutoff.cost.weight > 0) {
        wanted.push_back(near.instances().fitter_than(ranking_.original()));
      }
      if (!try_next(near, std::move(wanted))) {
        return;
      }
    }
  }

  /// Tries a few trees with the cutoff's weight and distance, which may be all of them.
  void try_ties(Neighbourhood& near) {
    const std::int64_t weight = ranking_.cutoff()->cost.weight;
    for (std::size_t ties = 0; ties < most_ties + request_.top;) {
      const std::optional<Cost> cost = try_next(near, {near.instances().weight_at_most(weight)});
      if (!cost) {
        return ranking_.note_counted(near.max_edits(), weight);
      }
      ties += cost->weight == weight && cost->inadmissible == 0 ? 1 : 0;
    }
  }

  /// Offers one more tree to the ranking, and returns its cost; nothing if there is none left.
  std::optional<Cost> try_next(Neighbourhood& near, Formulas wanted) {
    const Cost& original = ranking_.original();
    wanted.push_back(near.instances().violated_at_most(most_violations_after(original)));
    while (const std::optional<Plan> plan = near.next_plan(wanted)) {
      if (near.apply_plan(*plan)) {
        const Cost cost = current_.cost();
        const std::size_t distance = current_.tree().edits().size();
        const std::optional<Breach> breach = ranking_.find_breach(current_.tree());
        if (breach) {
          near.rule_out(*breach);
        } else {
          ranking_.offer(current_);
        }
        current_.undo_all();
        if (request_.top > 1 && !breach && is_repair(cost, original)) {
          rule_out_padding(near, {*plan, distance, cost.weight});
        }
        return cost;
      }
    }
    return std::nullopt;
  }

  /// More edits on top of a repair are of interest only if they remove more.
  void rule_out_padding(Neighbourhood& near, Found latest) {
    for (const Found& found : found_) {
      if (found.distance < near.max_edits() && found.weight <= latest.weight) {
        const Formula is_included = near.includes(found.plan);
        if (near.holds(is_included)) {
          near.require(implies(is_included, near.instances().weight_at_most(found.weight - 1)));
          return;
        }
      }
    }
    found_.push_back(std::move(latest));
  }

  const CompiledGrammar& compiled_;
  ScoredTree& current_;
  const RepairRequest& request_;
  Ranking& ranking_;
  const Deadline& deadline_;
  std::vector<Found> found_;
  bool is_proved_ = false;
};

}  // namespace
}  // namespace pg::sat

namespace pg {

bool solve_repairs(const CompiledGrammar& compiled, ScoredTree& current,
                   const RepairRequest& request, Ranking& ranking, std::size_t distance_proved,
                   const Deadline& deadline) {
  sat::Solver::reset_this_thread();
  return sat::Neighbourhood::can_hold(current.tree(), request.kinds) &&
         sat::Optimizer(compiled, current, request, ranking, deadline).run(distance_proved);
}

}  // namespace pg
