#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include <fmt/core.h>

#include "grammar/files.hpp"

namespace pg {

/// The weights as the smallest whole numbers in the same proportions, so that a search can add and
/// compare them exactly. They are rounded to seven digits of the heaviest. Throws Error if that
/// changes one by more than a thousandth.
template <class Constraints>
std::vector<std::int64_t> whole_weights(const Constraints& constraints, const GrammarFiles& files) {
  double heaviest = 0;
  for (const auto& constraint : constraints) {
    heaviest = std::max(heaviest, constraint.weight);
  }
  std::vector<std::int64_t> weights;
  std::int64_t divisor = 0;
  for (const auto& constraint : constraints) {
    const double unit = std::pow(10, std::floor(std::log10(heaviest)) - 6);
    weights.push_back(std::max<std::int64_t>(1, std::llround(constraint.weight / unit)));
    constexpr double tolerance = 0.001;
    if (std::abs(static_cast<double>(weights.back()) * unit / constraint.weight - 1) > tolerance) {
      throw Error({files.at(
          constraint.place,
          {.message = fmt::format("the weight {} is too small beside {}: a search keeps seven "
                                  "digits of the heaviest",
                                  constraint.weight, heaviest),
           .help = "bring the weights closer together; in parse, --hard forbids a violation"})});
    }
    divisor = std::gcd(divisor, weights.back());
  }
  for (std::int64_t& weight : weights) {
    weight /= divisor;
  }
  return weights;
}

}  // namespace pg
