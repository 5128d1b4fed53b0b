#pragma once

#include <vector>

#include "properties/judge/property_tally.hpp"

namespace pg {

/// A property that the tests do not try from both sides.
struct CoverageGap {
  const Property* property = nullptr;  ///< the first of those that share its id
  bool never_violated = false;
  bool never_satisfied = false;
};

/// In the grammar's order. What no tree could do, such as to satisfy `uniqueness`, is no gap.
std::vector<CoverageGap> coverage_gaps(const Grammar& grammar, const PropertyTally& tally);

}  // namespace pg
