#pragma once

#include <cstdint>

#include "grammar/fitter.hpp"

namespace pg {

/// What a tree or a part of it is ranked by.
struct Cost {
  std::int64_t inadmissible = 0;  ///< leaves
  std::int64_t weight = 0;        ///< of the violations, in the units of `whole_weights`
  std::int64_t violated = 0;
  std::int64_t satisfied = 0;

  /// Of some instances of a property with this weight.
  static Cost of(const Counts& counts, std::int64_t weight) {
    const auto violated = static_cast<std::int64_t>(counts.violated);
    return {0, weight * violated, violated, static_cast<std::int64_t>(counts.satisfied())};
  }

  bool has_faults() const { return inadmissible > 0 || violated > 0; }

  Counts counts() const {
    return {static_cast<std::uint64_t>(satisfied + violated), static_cast<std::uint64_t>(violated)};
  }

  Cost& operator+=(const Cost& other) {
    inadmissible += other.inadmissible;
    weight += other.weight;
    violated += other.violated;
    satisfied += other.satisfied;
    return *this;
  }

  Cost operator-(const Cost& other) const {
    return {inadmissible - other.inadmissible, weight - other.weight, violated - other.violated,
            satisfied - other.satisfied};
  }

  friend bool operator==(const Cost&, const Cost&) = default;
};

inline bool is_fitter(const Cost& one, const Cost& other) {
  return is_fitter(one.counts(), other.counts());
}

/// How many violations a repair of the original may have.
inline std::int64_t most_violations_after(const Cost& original) {
  return original.violated - (original.inadmissible > 0 ? 0 : 1);
}

/// The part of being a repair that satisfied instances have no say in.
inline bool has_fewer_faults(const Cost& cost, const Cost& original) {
  return cost.inadmissible == 0 && cost.violated <= most_violations_after(original);
}

/// It must have fewer violations as well as be fitter, since fitness alone rewards padding.
inline bool is_repair(const Cost& cost, const Cost& original) {
  return has_fewer_faults(cost, original) &&
         (original.inadmissible > 0 || is_fitter(cost, original));
}

}  // namespace pg
