#include "properties/induce/thresholds.hpp"

#include <algorithm>
#include <cmath>

namespace pg::induce {

Thresholds::Thresholds(const Settings& settings, std::uint64_t trees, std::uint64_t phrases) {
  // A larger treebank can afford to ask for more, up to about 3,000 newspaper sentences.
  constexpr double large = 40'000;
  const double size = std::min(static_cast<double>(phrases) / large, 1.0);
  min_support = settings.min_support.value_or(10 + static_cast<std::uint64_t>(40 * size));
  tolerance = settings.tolerance.value_or(0.03);
  least_worth = static_cast<double>(min_support) * (0.1 + 1.4 * size);
  least_clashes = std::min(static_cast<double>(min_support) * 0.3, 5.0);

  // A tolerance that the user has chosen is not narrowed by a price.
  constexpr double lowest_price = 2;
  novelty_price = lowest_price + 320 * size;
  price = settings.tolerance ? lowest_price : novelty_price;
  list_price = settings.tolerance ? std::min(novelty_price, 1 / std::max(tolerance, 0.001)) : price;
  agreement_price =
      settings.tolerance ? std::min(70.0, 1 / std::max(tolerance, 0.01)) : 20 + 50 * size;
  room = settings.tolerance ? UINT64_MAX : 10 + trees / 100;
}

bool Thresholds::tolerates(double counter_examples, double support) const {
  return counter_examples <= tolerance * support;
}

bool Thresholds::admits(const Counts& counts) const {
  return counts.pertinent >= min_support &&
         tolerates(static_cast<double>(counts.violated), static_cast<double>(counts.pertinent));
}

bool Thresholds::is_beyond_chance(double counter_examples, double by_chance) const {
  return by_chance >= least_clashes + 3 * counter_examples;
}

bool Thresholds::holds_widely(double counter_examples, double by_chance, double phrases) const {
  return by_chance >= phrases / 10 && is_beyond_chance(counter_examples, by_chance);
}

double weight_for(const Counts& counts) {
  const double odds =
      static_cast<double>(counts.pertinent + 2) / static_cast<double>(counts.violated + 1);
  return std::max(1.0, std::round(10 * std::log10(odds))) / 10;
}

}  // namespace pg::induce
