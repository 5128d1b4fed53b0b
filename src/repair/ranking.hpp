#pragma once

#include <optional>
#include <string>
#include <vector>

#include "repair/tree_likelihood.hpp"
#include "repair/workbench.hpp"

namespace pg {

struct Repair {
  std::vector<Edit> edits;
  Cost cost;
  std::int64_t likelihood = 0;
  std::string brackets;
};

/// The best different repairs of one tree so far: by the weight of their violations, then by
/// their number of edits, then by fitness, then by likelihood.
class Ranking {
 public:
  /// The bench must hold the original.
  Ranking(const Workbench& bench, const Likelihood& likelihood, std::size_t capacity)
      : original_(bench.cost()), likelihood_(likelihood, bench.tree()), capacity_(capacity) {}

  std::int64_t likelihood_of(const EditableTree& tree) const { return likelihood_.of(tree); }

  const Cost& original() const { return original_; }
  const std::vector<Repair>& repairs() const { return repairs_; }

  /// The repair that a new one must beat; null while there is room for any.
  const Repair* bar() const { return repairs_.size() == capacity_ ? &repairs_.back() : nullptr; }

  /// Keeps the tree on the bench if it is a repair that is good enough, and is no padded copy of a
  /// better one: that is, if it needs each of its edits. The bench is left as it was.
  void offer(Workbench& bench);

 private:
  Cost original_;
  TreeLikelihood likelihood_;
  std::size_t capacity_;
  std::vector<Repair> repairs_;
};

}  // namespace pg
