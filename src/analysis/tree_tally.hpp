#pragma once

#include <vector>

#include "grammar/judge.hpp"

namespace pg {

/// Of the constraints that share an id, in one tree.
struct PropertyScore {
  const Constraint* first = nullptr;  ///< of its group
  Counts counts = {};
  double penalty = 0;
};

/// Of those that are pertinent in the tree that the judge has just scored, in the grammar's order.
std::vector<PropertyScore> scores_by_property(const Judge& judge);

}  // namespace pg
