// Branch and bound over sequences of edits, one distance after another. Three things keep it small.
//
// - An edit changes at most two local trees. So the faults that the remaining edits cannot reach
//   are a bound, which a greedy first answer makes tight.
// - Edits in different places commute, and are tried in one order only.
// - Changes of label can wait until the shape is final, and each must then be beside a fault.
//
// Where `project`, `ignore` or a relation carries a change further, the second no longer holds, and
// an edit is beside a fault if it is anywhere among the local trees that the fault depends on.
//
// Edits that remove no fault are never tried for their own sake. They matter only where a tree
// with fewer violations is not fitter or breaks a restriction, and they would mend that. Such
// padding is left to the solver.

#include "properties/repair/search.hpp"

#include <algorithm>

#include "properties/repair/fault_bound.hpp"
#include "properties/repair/neighbours.hpp"

namespace pg {
namespace {

/// An edit that has been applied, as far as its successor's order depends on it.
struct AppliedEdit {
  EditKind kind = EditKind::relabel;
  NodeId first = no_node;
  NodeId second = no_node;
  std::vector<NodeId> path;
  bool is_beside_fault = false;

  bool changes(NodeId node) const { return node != no_node && (node == first || node == second); }
  bool reads(NodeId node) const { return changes(node) || std::ranges::count(path, node) > 0; }
};

class Search {
 public:
  Search(ScoredTree& current, const RepairRequest& request, Ranking& ranking,
         std::uint64_t most_work, const Deadline& deadline)
      : current_(current),
        tree_(current.tree()),
        request_(request),
        ranking_(ranking),
        deadline_(deadline),
        most_work_(most_work),
        changes_spread_(current.lets_changes_spread()) {}

  SearchResult run() {
    // For one edit, the search itself is no more work.
    if (request_.max_edits > 1) {
      descend_greedily();
    }
    SearchResult result;
    for (distance_ = 1; distance_ <= request_.max_edits; ++distance_) {
      const Repair* cutoff = ranking_.cutoff();
      const bool is_strong = cutoff != nullptr && cutoff->cost.weight == 0;
      if (is_strong && cutoff->edits.size() < distance_) {
        break;
      }
      // Nothing can then beat the answer at hand but in likelihood, which is worth less work.
      const bool only_ties_remain = is_strong && cutoff->edits.size() == distance_;
      if (only_ties_remain && distance_ > 1) {
        most_work_ = std::min(most_work_, work() + work_for_ties);
      }
      // Padding may make a repair of an unfit tree, with one edit more.
      const auto nearer_unfit = least_unfit_;
      if (extend(nullptr)) {
        ranking_.note_counted(distance_, nearer_unfit ? nearer_unfit->first - 1 : INT64_MAX);
      } else if (!only_ties_remain) {
        return result;
      }
      result.distance_proved = nearer_unfit ? result.distance_proved : distance_;
    }
    result.is_proved = !padding_may_win();
    return result;
  }

 private:
  static constexpr std::uint64_t work_for_ties = 2'000'000;

  std::uint64_t work() const { return current_.work() + ranking_.work() + own_work_; }

  bool may_go_on() {
    constexpr std::uint64_t work_between_clocks = 20'000;
    if (work() + reaches_seen_ >= next_clock_check_) {
      next_clock_check_ = work() + reaches_seen_ + work_between_clocks;
      is_late_ = deadline_.has_passed();
    }
    return !is_late_ && work() < most_work_;
  }

  bool try_edits(const std::function<bool(const Reach&)>& wanted,
                 const std::function<bool(const Edit&)>& visit) {
    return for_each_edit(tree_, request_.kinds, wanted, visit, [this] {
      reaches_seen_ += tree_.size();
      return may_go_on();
    });
  }

  /// Applies the best single edit again and again, which gives the bound something to work with.
  void descend_greedily() {
    while (tree_.edits().size() < request_.max_edits && current_.cost().has_faults()) {
      const std::optional<Edit> edit = best_single_edit();
      if (!edit) {
        break;
      }
      current_.apply(*edit);
      ranking_.offer(current_);
    }
    current_.undo_all();
  }

  std::optional<Edit> best_single_edit() {
    const FaultBound bound(current_, FaultBound::Measure::count);
    const auto faults_of = [](const Cost& cost) {
      return std::pair(cost.inadmissible, cost.weight);
    };
    std::optional<Edit> best;
    auto least = faults_of(current_.cost());
    std::int64_t likeliest = INT64_MAX;
    const auto wanted = [&](const Reach& reach) {
      return bound.within(reach) > 0;
    };
    try_edits(wanted, [&](const Edit& edit) {
      current_.apply(edit);
      const auto faults = faults_of(current_.cost());
      if ((faults < least || (best && faults == least)) && !ranking_.find_breach(tree_)) {
        const std::int64_t likelihood = ranking_.likelihood_of(tree_);
        if (faults < least || likelihood > likeliest) {
          best = edit;
          least = faults;
          likeliest = likelihood;
        }
      }
      current_.undo();
      return may_go_on();
    });
    return best;
  }

  /// The most that a tree at the current distance may have left, and be of interest.
  std::int64_t allowance(FaultBound::Measure measure) const {
    if (measure == FaultBound::Measure::count) {
      return most_violations_after(ranking_.original());
    }
    const Repair& cutoff = *ranking_.cutoff();
    return cutoff.cost.weight - (cutoff.edits.size() < distance_ ? 1 : 0);
  }

  /// Tries each edit that may come after `previous`. Returns false if it had to stop.
  bool extend(const AppliedEdit* previous) {
    const std::size_t later = distance_ - tree_.edits().size() - 1;
    const FaultBound bound(current_, ranking_.cutoff() != nullptr ? FaultBound::Measure::weight
                                                                  : FaultBound::Measure::count);
    own_work_ += tree_.size() / 4;
    if (bound.least_after(later + 1) > allowance(bound.measure())) {
      return true;
    }
    own_work_ += 2 * std::uint64_t{tree_.size()};
    const Cost before = current_.cost();
    AppliedEdit step;
    const auto wanted = [&](const Reach& reach) {
      const bool is_beside_fault = bound.within(reach) > 0;
      if ((!is_beside_fault && (later == 0 || changes_label(reach.kind))) ||
          bound.least_after(reach, later) > allowance(bound.measure()) ||
          (previous != nullptr && !may_follow(*previous, reach, is_beside_fault))) {
        return false;
      }
      step = {reach.kind,
              reach.first,
              reach.second,
              {reach.path.begin(), reach.path.end()},
              is_beside_fault};
      return true;
    };
    return try_edits(wanted, [&](const Edit& edit) {
      current_.apply(edit);
      bool goes_on = true;
      if (later > 0) {
        goes_on = extend(&step);
      } else {
        consider(before);
      }
      current_.undo();
      return goes_on && may_go_on();
    });
  }

  bool commutes(const AppliedEdit& previous, const Reach& reach) const {
    const auto is_entangled = [&](NodeId node) {
      return node != no_node && (previous.changes(node) || tree_.is_new(node));
    };
    return !changes_spread_ && !is_entangled(reach.first) && !is_entangled(reach.second) &&
           std::ranges::none_of(reach.path, is_entangled) && !previous.reads(reach.first) &&
           !previous.reads(reach.second);
  }

  /// Of the orders in which the same edits give the same tree, at least one passes this test.
  bool may_follow(const AppliedEdit& previous, const Reach& reach, bool is_beside_fault) const {
    if (!commutes(previous, reach)) {
      return !changes_label(previous.kind) || changes_label(reach.kind);
    }
    return std::pair(!previous.is_beside_fault, std::min(previous.first, previous.second)) <
           std::pair(!is_beside_fault, std::min(reach.first, reach.second));
  }

  void consider(const Cost& before) {
    const Cost& cost = current_.cost();
    const bool has_removed_a_fault = cost.inadmissible < before.inadmissible ||
                                     cost.weight < before.weight || cost.violated < before.violated;
    if (!has_removed_a_fault || !has_fewer_faults(cost, ranking_.original())) {
      return;
    }
    const std::optional<Breach> breach = ranking_.offer(current_);
    const bool needs_padding = breach ? breach->is_fixable : !is_repair(cost, ranking_.original());
    if (needs_padding && distance_ < request_.max_edits) {
      const std::pair unfit(cost.weight, distance_);
      least_unfit_ = std::min(unfit, least_unfit_.value_or(unfit));
    }
  }

  bool padding_may_win() const {
    if (!least_unfit_ || ranking_.repairs().empty()) {
      return least_unfit_.has_value();
    }
    const Repair& best = ranking_.repairs().front();
    return std::pair(least_unfit_->first, least_unfit_->second + 1) <
           std::pair(best.cost.weight, best.edits.size());
  }

  ScoredTree& current_;
  const EditableTree& tree_;
  const RepairRequest& request_;
  Ranking& ranking_;
  const Deadline& deadline_;
  std::uint64_t most_work_;
  bool changes_spread_;

  std::size_t distance_ = 0;
  std::uint64_t own_work_ = 0;
  std::uint64_t reaches_seen_ = 0;  ///< at most; they take time, though too little to count as work
  std::uint64_t next_clock_check_ = 0;
  bool is_late_ = false;

  /// The weight and distance of the best tree with fewer violations that is no repair as it is.
  std::optional<std::pair<std::int64_t, std::size_t>> least_unfit_;
};

}  // namespace

SearchResult search_repairs(ScoredTree& current, const RepairRequest& request, Ranking& ranking,
                            std::uint64_t most_work, const Deadline& deadline) {
  return Search(current, request, ranking, most_work, deadline).run();
}

}  // namespace pg
