#pragma once

#include <vector>

#include "analysis/constraint_tally.hpp"

namespace pg {

/// A property that the tests do not try from both sides.
struct CoverageGap {
  const Constraint* constraint = nullptr;  ///< the first of those that share its id
  bool never_violated = false;
  bool never_satisfied = false;
};

/// In the grammar's order. What no tree could do, such as to satisfy `uniqueness`, is no gap.
std::vector<CoverageGap> coverage_gaps(const Grammar& grammar, const ConstraintTally& tally);

}  // namespace pg
