#include "grammar/weights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pg {

std::vector<std::int64_t> whole_weights(const Grammar& grammar) {
  double heaviest = 0;
  for (const Property& property : grammar.properties) {
    heaviest = std::max(heaviest, property.weight);
  }
  std::vector<std::int64_t> weights;
  std::int64_t divisor = 0;
  for (const Property& property : grammar.properties) {
    const double unit = std::pow(10, std::floor(std::log10(heaviest)) - 6);
    weights.push_back(std::max<std::int64_t>(1, std::llround(property.weight / unit)));
    divisor = std::gcd(divisor, weights.back());
  }
  for (std::int64_t& weight : weights) {
    weight /= divisor;
  }
  return weights;
}

}  // namespace pg
