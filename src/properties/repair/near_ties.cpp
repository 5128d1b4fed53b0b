#include "properties/repair/near_ties.hpp"

#include "properties/repair/fault_bound.hpp"
#include "properties/repair/replay.hpp"

namespace pg {
namespace {

/// Offers each tree that has one edit more, and no more weight than the best repair.
bool offer_last_edits(ScoredTree& current, EditKinds allowed, Ranking& ranking,
                      const Deadline& deadline) {
  const std::int64_t weight = ranking.repairs().front().cost.weight;
  const FaultBound bound(current, FaultBound::Measure::weight);
  const auto wanted = [&](const Reach& reach) {
    return bound.within(reach) > 0 && bound.least_after(reach, 0) <= weight;
  };
  const auto may_go_on = [&] {
    return !deadline.has_passed();
  };
  const auto offer = [&](const Edit& edit) {
    current.apply(edit);
    if (current.cost().weight <= weight) {
      ranking.offer(current);
    }
    current.undo();
    return may_go_on();
  };
  return for_each_edit(current.tree(), allowed, wanted, offer, may_go_on);
}

}  // namespace

void offer_near_ties(ScoredTree& current, EditKinds allowed, Ranking& ranking,
                     const Deadline& deadline) {
  while (!ranking.repairs().empty() && !ranking.has_rivals(ranking.repairs().front())) {
    const Repair best = ranking.repairs().front();
    for (const Edit& edit : best.edits) {
      current.apply(edit);
    }
    const std::vector<MadeEdit> made = take_back_all(current);
    for (std::size_t skipped = 0; skipped < made.size(); ++skipped) {
      apply_all_but(skipped, 0, made, current);
      const bool is_done = offer_last_edits(current, allowed, ranking, deadline);
      current.undo_all();
      if (!is_done) {
        return;
      }
    }
    ranking.note_near_ties(best);
  }
}

}  // namespace pg
