#include "properties/repair/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace pg {

Evidence::Evidence(const Likelihood& treebank, const Tree& tree)
    : treebank_(treebank),
      own_(treebank.features()),
      copies_(treebank.count_of(own_.learn(tree))) {}

double Evidence::count_elsewhere(std::uint64_t key) const {
  const std::uint64_t all = treebank_.count_of(key);
  return all == 0 ? 0 : static_cast<double>(all - std::min(all, copies_ * own_.count_of(key)));
}

double Evidence::log_probability(const Event& event) const {
  constexpr double unseen = 0.005;
  double probability = unseen;
  double accounted_for = 1;
  for (std::size_t index = 0; index < event.contexts.size(); ++index) {
    const auto [key, prior_weight] = event.contexts[index];
    probability = (count_elsewhere(mix_hashes(key, event.outcome)) + prior_weight * probability) /
                  (count_elsewhere(key) + prior_weight);
    accounted_for = index < event.accounted_for ? probability : accounted_for;
  }
  return event.weight * std::log(probability / accounted_for);
}

double Evidence::log_novelty(const Combination& combination) const {
  const bool is_seen = count_elsewhere(mix_hashes(combination.context, combination.outcome)) > 0;
  return is_seen ? 0 : -std::log1p(count_elsewhere(combination.context));
}

double Evidence::weight() const {
  constexpr double words_for_half = 20;
  const double words = count_elsewhere(Likelihood::key_of_words);
  return words / (words + words_for_half);
}

}  // namespace pg
