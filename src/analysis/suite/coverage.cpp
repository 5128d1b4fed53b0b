#include "analysis/suite/coverage.hpp"

namespace pg {

std::vector<CoverageGap> coverage_gaps(const Grammar& grammar, const ConstraintTally& tally) {
  std::vector<CoverageGap> gaps;
  for (const ConstraintTally::Row& row : tally.rows()) {
    CoverageGap gap{row.first};
    for (const std::size_t index : grammar.groups()[row.first->group].constraints) {
      const Constraint& constraint = grammar.constraint(index);
      gap.never_violated |= row.counts.violated == 0 && constraint.can_be_violated;
      gap.never_satisfied |= row.counts.satisfied() == 0 && constraint.can_be_satisfied;
    }
    if (gap.never_violated || gap.never_satisfied) {
      gaps.push_back(gap);
    }
  }
  return gaps;
}

}  // namespace pg
