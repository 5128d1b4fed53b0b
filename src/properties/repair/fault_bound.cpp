#include "properties/repair/fault_bound.hpp"

#include <algorithm>

namespace pg {

FaultBound::FaultBound(const ScoredTree& current, Measure measure, bool changes_spread)
    : measure_(measure),
      changes_spread_(changes_spread),
      total_(of(current.cost())),
      at_(current.tree().size()) {
  const EditableTree& tree = current.tree();
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (current.cost_at(node).has_faults() && tree.has(node)) {
      // A word changes with its phrase.
      const bool is_head = tree.from_dependencies() && tree.is_leaf(node);
      const NodeId place = is_head ? tree.mother(node) : node;
      if (at_[place] == 0) {
        costliest_.push_back(place);
      }
      at_[place] += of(current.cost_at(node));
    }
  }
  std::ranges::sort(costliest_, std::greater<>(), [this](NodeId node) { return at_[node]; });
  if (changes_spread) {
    spread(tree);
  }
}

std::int64_t FaultBound::least_after(const Reach& reach, std::size_t edits) const {
  if (changes_spread_ && edits > 0) {
    return 0;
  }
  std::int64_t left = total_ - within(reach);
  std::size_t reachable = 2 * edits;
  for (auto node = costliest_.begin(); reachable > 0 && node != costliest_.end(); ++node) {
    if (*node != reach.first && *node != reach.second) {
      left -= at_[*node];
      --reachable;
    }
  }
  return left;
}

std::int64_t FaultBound::of(const Cost& cost) const {
  constexpr std::int64_t inadmissible = std::int64_t{1} << 44U;
  return cost.inadmissible * inadmissible +
         (measure_ == Measure::weight ? cost.weight : cost.violated);
}

/// Counts each fault also at the nodes whose change may reach it: those below it, and with
/// `ignore` those above it too.
void FaultBound::spread(const EditableTree& tree) {
  const std::vector<NodeId> order = tree.preorder();
  std::vector<std::int64_t> below(at_.size());
  for (std::size_t rank = order.size(); rank-- > 1 && !tree.labels().grammar().ignored.empty();) {
    below[tree.mother(order[rank])] += below[order[rank]] + at_[order[rank]];
  }
  for (std::size_t rank = 1; rank < order.size(); ++rank) {
    at_[order[rank]] += at_[tree.mother(order[rank])];
  }
  for (const NodeId node : order) {
    at_[node] += below[node];
  }
}

}  // namespace pg
