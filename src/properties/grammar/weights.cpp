#include "properties/grammar/weights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

namespace pg {

std::vector<std::int64_t> whole_weights(const PropertyGrammar& grammar) {
  double heaviest = 0;
  for (const Property& property : grammar.properties) {
    heaviest = std::max(heaviest, property.weight);
  }
  std::vector<std::int64_t> weights;
  std::int64_t divisor = 0;
  for (const Property& property : grammar.properties) {
    const double unit = std::pow(10, std::floor(std::log10(heaviest)) - 6);
    weights.push_back(std::max<std::int64_t>(1, std::llround(property.weight / unit)));
    constexpr double tolerance = 0.001;
    if (std::abs(static_cast<double>(weights.back()) * unit / property.weight - 1) > tolerance) {
      throw Error({grammar.at(
          property.place,
          {.message = fmt::format("the weight {} is too small beside {}: a search keeps seven "
                                  "digits of the heaviest",
                                  property.weight, heaviest),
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
