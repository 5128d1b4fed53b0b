#include "repair/ranking.hpp"

#include <algorithm>

#include "repair/padding.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {
namespace {

/// Negative if the first is better, by all that comes before likelihood.
int compare_merit(const Cost& one, std::size_t one_distance, const Repair& other) {
  const std::pair left(one.weight, one_distance);
  const std::pair right(other.cost.weight, other.edits.size());
  if (left != right) {
    return left < right ? -1 : 1;
  }
  return static_cast<int>(is_fitter(other.cost, one)) -
         static_cast<int>(is_fitter(one, other.cost));
}

bool ranks_before(const Repair& one, const Repair& other) {
  const int merit = compare_merit(one.cost, one.edits.size(), other);
  if (merit != 0) {
    return merit < 0;
  }
  return std::tie(other.likelihood, one.brackets) < std::tie(one.likelihood, other.brackets);
}

}  // namespace

void Ranking::offer(Workbench& bench) {
  const std::size_t distance = bench.tree().edits().size();
  if (!is_repair(bench.cost(), original_)) {
    return;
  }
  const int merit = bar() != nullptr ? compare_merit(bench.cost(), distance, *bar()) : -1;
  if (merit > 0) {
    return;
  }
  const std::int64_t likelihood = likelihood_of(bench.tree());
  if (merit == 0 && likelihood < bar()->likelihood) {
    return;
  }
  const Repair repair{bench.tree().edits(), bench.cost(), likelihood,
                      to_brackets(bench.tree().to_tree())};
  const auto twin = std::ranges::find(repairs_, repair.brackets, &Repair::brackets);
  if (twin != repairs_.end() && twin->edits.size() <= distance) {
    return;
  }
  if (twin != repairs_.end()) {
    repairs_.erase(twin);
  }
  if (capacity_ == 1 || !is_padded(bench, original_)) {
    repairs_.insert(std::ranges::upper_bound(repairs_, repair, ranks_before), repair);
    repairs_.resize(std::min(repairs_.size(), capacity_));
  }
}

}  // namespace pg
