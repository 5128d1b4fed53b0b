#include "properties/repair/burdens.hpp"

#include <algorithm>

namespace pg {

Burdens::Burdens(const Workbench& bench, Measure measure, bool changes_spread)
    : measure_(measure),
      changes_spread_(changes_spread),
      total_(of(bench.cost())),
      at_(bench.tree().size()) {
  const EditableTree& tree = bench.tree();
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (bench.cost_at(node).has_faults() && tree.has(node)) {
      // A word changes with its phrase.
      const bool is_head = tree.from_dependencies() && tree.is_leaf(node);
      const NodeId place = is_head ? tree.mother(node) : node;
      if (at_[place] == 0) {
        heaviest_.push_back(place);
      }
      at_[place] += of(bench.cost_at(node));
    }
  }
  std::ranges::sort(heaviest_, std::greater<>(), [this](NodeId node) { return at_[node]; });
  if (changes_spread) {
    spread(tree);
  }
}

std::int64_t Burdens::least_after(const Reach& reach, std::size_t edits) const {
  if (changes_spread_ && edits > 0) {
    return 0;
  }
  std::int64_t left = total_ - within(reach);
  std::size_t reachable = 2 * edits;
  for (auto node = heaviest_.begin(); reachable > 0 && node != heaviest_.end(); ++node) {
    if (*node != reach.first && *node != reach.second) {
      left -= at_[*node];
      --reachable;
    }
  }
  return left;
}

std::int64_t Burdens::of(const Cost& cost) const {
  constexpr std::int64_t inadmissible = std::int64_t{1} << 44U;
  return cost.inadmissible * inadmissible +
         (measure_ == Measure::weight ? cost.weight : cost.violated);
}

/// Counts each fault also at the nodes whose change may reach it: those below it, and with
/// `ignore` those above it too.
void Burdens::spread(const EditableTree& tree) {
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
