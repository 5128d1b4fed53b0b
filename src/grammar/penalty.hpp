#pragma once

#include <cmath>

#include "grammar/verdict.hpp"

namespace pg {

/// A sum of weights to 13 digits. Weights are decimals, and so 0.1 + 0.2 must tie with 0.3.
inline double rounded_penalty(double sum) {
  if (sum == std::floor(sum)) {
    return sum;
  }
  constexpr double decimals = 12;
  constexpr double largest_exact_power = 22;
  const double exponent = decimals - std::floor(std::log10(sum));
  if (exponent < 0 || exponent > largest_exact_power) {
    return sum;
  }
  const double scale = std::pow(10, exponent);
  return std::round(sum * scale) / scale;
}

/// The summed weight of the violations. An inadmissible leaf adds nothing.
inline double penalty_of(const Verdict& verdict) {
  return rounded_penalty(verdict.weights.violated);
}

}  // namespace pg
