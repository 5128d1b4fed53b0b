#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>

#include "grammar/verdict.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// What a choice of readings is ranked by. Its weights are whole numbers of a small unit, so that
/// their sums do not depend on the order of adding, and 0.1 + 0.2 ties with 0.3.
class Merit {
 public:
  Merit() = default;
  Merit(const Counts& counts, double weight, double units_in_one) : counts_(counts) {
    const auto whole = static_cast<Units>(std::max(1.0, std::round(weight * units_in_one)));
    violated_weight_ = whole * counts.violated;
    satisfied_weight_ = whole * counts.satisfied();
  }

  /// Nine decimals, or more if the lightest weight needs them to keep seven digits.
  static double units_in_one(const PropertyGrammar& grammar) {
    double lightest = 1;
    double heaviest = 0;
    for (const Property& property : grammar.properties) {
      lightest = std::min(lightest, property.weight);
      heaviest = std::max(heaviest, property.weight);
    }
    // This leaves room in `Units` for the instances of the largest tree.
    constexpr double most_units = 1e24;
    double units = 1e9;
    while (lightest * units < 1e6 && heaviest * units < most_units && units < 1e300) {
      units *= 10;
    }
    return units;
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
  using Units = __uint128_t;

  Units violated_weight_ = 0;
  Units satisfied_weight_ = 0;
  Counts counts_;
};

}  // namespace pg
