#include "analysis/fit/fitting.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/fit/regression.hpp"
#include "helpers/catch.hpp"
#include "helpers/noise.hpp"

namespace pg::test {
namespace {

using fit::Judgements;

/// Pairs that the planted weights get wrong by chance have their trees exchanged.
fit::Observations planted(Judgements kind, const std::vector<double>& weights, std::size_t size,
                          Random& random) {
  fit::Observations observations{kind, weights.size()};
  while (observations.all.size() < size) {
    fit::Observation& one = observations.all.emplace_back();
    for (std::uint32_t property = 0; property < weights.size(); ++property) {
      if (random.one_in(3)) {
        one.terms.push_back({property, static_cast<double>(random.between(1, 2))});
      }
    }
    one.rating = 7 - one.penalty(weights) + noise(random) / 2;
    if (kind == Judgements::pairs && uniform(random) * (1 + std::exp(one.penalty(weights))) < 1) {
      for (fit::Term& term : one.terms) {
        term.violations = -term.violations;
      }
    }
  }
  return observations;
}

/// The derivatives of the loss as the manual defines it, by each weight and then by the constant.
std::vector<double> gradient_of(const fit::Observations& observations, const fit::Model& model) {
  const bool has_pairs = observations.kind == Judgements::pairs;
  std::vector<double> gradient(model.weights.size() + 1);
  for (const fit::Observation& one : observations.all) {
    const double penalty = one.penalty(model.weights);
    const double slope = has_pairs ? -1 / (1 + std::exp(penalty))
                                   : one.ratings * (one.rating - model.constant + penalty);
    for (const fit::Term& term : one.terms) {
      gradient[term.property] += slope * term.violations;
    }
    gradient.back() -= has_pairs ? 0 : slope;
  }
  for (std::size_t index = 0; has_pairs && index < model.weights.size(); ++index) {
    gradient[index] += model.weights[index] / 25;
  }
  return gradient;
}

fit::Fit fitted(const fit::Observations& observations) {
  return fit::fit_weights(observations, 1, [](std::uint64_t) {});
}

TEST_CASE("no small change that keeps the weights from being negative improves a fit") {
  const Judgements kind = GENERATE(Judgements::ratings, Judgements::pairs);
  int at_bound = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<double> weights(random.between(1, 8));
    std::ranges::generate(weights, [&] { return noise(random); });
    // With so few observations, some properties are confounded.
    fit::Observations observations = planted(kind, weights, random.between(2, 30), random);
    observations.all.front().ratings = 3;
    const fit::Model model =
        fit::regress(observations, std::vector<double>(observations.all.size(), 1),
                     {std::vector<double>(weights.size())});
    const std::vector<double> gradient = gradient_of(observations, model);
    CHECK(std::abs(gradient.back()) < 1e-4);
    for (std::size_t index = 0; index < weights.size(); ++index) {
      CHECK(model.weights[index] >= 0);
      CHECK((model.weights[index] > 0 ? std::abs(gradient[index]) : -gradient[index]) < 1e-4);
      at_bound += model.weights[index] == 0 ? 1 : 0;
    }
  }
  CHECK(at_bound > 50);
}

TEST_CASE("the intervals of fit cover planted weights about as often as they claim") {
  const Judgements kind = GENERATE(Judgements::ratings, Judgements::pairs);
  const std::vector<double> weights{0.2, 0.4, 0.6, 0.8, 1, 1.2};
  const std::uint64_t seeds = kind == Judgements::ratings ? 60 : 20;
  double covered = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const fit::Fit fit = fitted(planted(kind, weights, 400, random));
    for (std::size_t index = 0; index < weights.size(); ++index) {
      const auto [low, high] = fit.estimates[index].interval.value();
      covered += low <= weights[index] && weights[index] <= high ? 1 : 0;
      CHECK((kind == Judgements::pairs ||
             std::abs(fit.estimates[index].weight - weights[index]) < 0.15));
    }
  }
  const double share = covered / static_cast<double>(seeds * weights.size());
  CHECK(share > 0.91);
  CHECK(share < 0.99);
}

TEST_CASE("cross-validation gives no credit for weights that only fit noise") {
  constexpr std::uint64_t seeds = 8;
  double mean = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const fit::Fit fit = fitted(planted(Judgements::ratings, std::vector<double>(10), 24, random));
    CHECK(!fit.old_quality);
    mean += fit.quality.value() / seeds;
  }
  CHECK(mean < 0.1);
}

TEST_CASE("properties are confounded exactly if they take part in a linear dependence") {
  Random random(2);
  fit::Observations observations{Judgements::ratings, 8};
  for (int index = 0; index < 50; ++index) {
    std::array<double, 8> counts{};
    std::ranges::generate(counts, [&] { return static_cast<double>(random.below(3)); });
    counts[2] = 2 * counts[0];
    counts[5] = counts[1] + counts[3];
    counts[6] = 1;
    counts[7] = counts[4] + (index == 0 ? 1 : 0);
    fit::Observation& one = observations.all.emplace_back();
    for (std::uint32_t property = 0; property < counts.size(); ++property) {
      one.terms.push_back({property, counts.at(property)});
    }
  }
  using Sets = std::vector<std::vector<std::uint32_t>>;
  CHECK(fit::confounded_properties(observations) == Sets{{0, 2}, {1, 3, 5}, {6}});
  observations.kind = Judgements::pairs;
  CHECK(fit::confounded_properties(observations) == Sets{{0, 2}, {1, 3, 5}});
}

}  // namespace
}  // namespace pg::test
