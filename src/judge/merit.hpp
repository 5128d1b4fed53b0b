#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>

#include "judge/verdict.hpp"

namespace pg {

/// What a choice of readings is ranked by. Its weights are whole billionths, so that their sums do
/// not depend on the order of adding, and 0.1 + 0.2 ties with 0.3.
class Merit {
 public:
  Merit() = default;
  Merit(const Counts& counts, double weight) : counts_(counts) {
    constexpr double billion = 1e9;
    const auto whole = static_cast<Billionths>(std::max(1.0, std::round(weight * billion)));
    violated_weight_ = whole * counts.violated;
    satisfied_weight_ = whole * counts.satisfied();
  }

  Merit& operator+=(const Merit& other) {
    violated_weight_ += other.violated_weight_;
    satisfied_weight_ += other.satisfied_weight_;
    counts_ += other.counts_;
    return *this;
  }

  /// Less weight of violations, then fewer violations, then more satisfied instances, then more
  /// weight of those. So choices that tie have the same verdict.
  bool is_better_than(const Merit& other) const {
    return std::tuple(violated_weight_, counts_.violated, other.counts_.satisfied(),
                      other.satisfied_weight_) < std::tuple(other.violated_weight_,
                                                            other.counts_.violated,
                                                            counts_.satisfied(), satisfied_weight_);
  }

 private:
  using Billionths = __uint128_t;

  Billionths violated_weight_ = 0;
  Billionths satisfied_weight_ = 0;
  Counts counts_;
};

}  // namespace pg
