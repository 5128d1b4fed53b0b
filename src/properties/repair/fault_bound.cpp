#include "properties/repair/fault_bound.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace pg {

FaultBound::FaultBound(const ScoredTree& current, Measure measure)
    : measure_(measure), total_(of(current.cost())), at_(current.tree().size()) {
  constexpr std::size_t bits = 64;
  for (const PlacedCost& fault : current.faults()) {
    if (sizes_.size() < bits) {
      sizes_.push_back(0);
    }
    sizes_.back() += of(fault.cost);
    mark(current.tree(), fault, Faults{1} << (sizes_.size() - 1));
  }
  for (const Faults faults : at_) {
    if (faults != 0 && std::ranges::count(distinct_, faults) == 0) {
      distinct_.push_back(faults);
    }
  }
}

void FaultBound::mark(const EditableTree& tree, const PlacedCost& fault, Faults bit) {
  // A word changes with its phrase.
  const bool is_head = tree.from_dependencies() && tree.is_leaf(fault.top);
  const NodeId top = is_head ? tree.mother(fault.top) : fault.top;
  for (std::vector<std::pair<NodeId, int>> waiting{{top, fault.depth}}; !waiting.empty();) {
    const auto [node, depth] = waiting.back();
    waiting.pop_back();
    at_[node] |= bit;
    for (std::size_t index = 0; depth > 0 && index < tree.daughters(node).size(); ++index) {
      waiting.emplace_back(tree.daughters(node)[index], depth - 1);
    }
  }
  if (!tree.labels().grammar().ignored.empty()) {
    for (NodeId above = top; above != no_node; above = tree.mother(above)) {
      at_[above] |= bit;
    }
  }
}

std::int64_t FaultBound::least_after(const Reach& reach, std::size_t edits) const {
  const Faults touched = touched_by(reach);
  const std::int64_t left = total_ - size_of(touched);
  if (edits == 0) {
    return left;
  }
  std::vector<std::int64_t> gains;
  gains.reserve(distinct_.size());
  for (const Faults faults : distinct_) {
    gains.push_back(size_of(faults & ~touched));
  }
  const auto last = gains.begin() + static_cast<std::ptrdiff_t>(std::min(2 * edits, gains.size()));
  std::ranges::partial_sort(gains, last, std::greater());
  return left - std::accumulate(gains.begin(), last, std::int64_t{0});
}

std::int64_t FaultBound::of(const Cost& cost) const {
  constexpr std::int64_t inadmissible = std::int64_t{1} << 44U;
  return cost.inadmissible * inadmissible +
         (measure_ == Measure::weight ? cost.weight : cost.violated);
}

std::int64_t FaultBound::size_of(Faults faults) const {
  std::int64_t sum = 0;
  for (; faults != 0; faults &= faults - 1) {
    sum += sizes_[static_cast<std::size_t>(std::countr_zero(faults))];
  }
  return sum;
}

}  // namespace pg
