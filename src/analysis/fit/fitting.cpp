#include "analysis/fit/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "analysis/fit/regression.hpp"
#include "support/ordered_pool.hpp"

namespace pg::fit {
namespace {

/// Numbers the properties that have support from 0, and returns their old numbers.
std::vector<std::uint32_t> keep_supported(Observations& observations, Fit& fit) {
  for (const Observation& one : observations.all) {
    for (const Term& term : one.terms) {
      ++fit.estimates[term.property].support;
    }
  }
  std::vector<std::uint32_t> kept;
  std::vector<std::uint32_t> numbers;
  for (std::uint32_t property = 0; property < observations.properties; ++property) {
    numbers.push_back(static_cast<std::uint32_t>(kept.size()));
    if (fit.estimates[property].support > 0) {
      kept.push_back(property);
    }
  }
  for (Observation& one : observations.all) {
    for (Term& term : one.terms) {
      term.property = numbers[term.property];
    }
  }
  observations.properties = kept.size();
  return kept;
}

std::optional<double> correlation(const std::vector<double>& xs, const std::vector<double>& ys) {
  const auto centred = [](std::vector<double> values) {
    // From the first value, so that equal values become exactly 0.
    const double first = values.front();
    double mean = 0;
    for (double& value : values) {
      mean += (value -= first) / static_cast<double>(values.size());
    }
    for (double& value : values) {
      value -= mean;
    }
    return values;
  };
  const auto dot = [](const std::vector<double>& one, const std::vector<double>& other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
  };
  const std::vector<double> x = centred(xs);
  const std::vector<double> y = centred(ys);
  const double spread = std::sqrt(dot(x, x) * dot(y, y));
  return spread > 0 ? std::optional(dot(x, y) / spread) : std::nullopt;
}

/// `scores` are the constant less the penalty, for each observation.
std::optional<double> quality_of(const Observations& observations,
                                 const std::vector<double>& scores) {
  if (observations.kind == Judgements::pairs) {
    // Weights that are equal but for rounding make a tie, which is a miss.
    constexpr double least_margin = 1e-6;
    const auto right =
        std::ranges::count_if(scores, [](double score) { return score < -least_margin; });
    return static_cast<double>(right) / static_cast<double>(scores.size());
  }
  std::vector<double> ratings;
  std::ranges::transform(observations.all, std::back_inserter(ratings), &Observation::rating);
  return correlation(scores, ratings);
}

/// The standard's distributions and its shuffle differ between libraries, and its engine does not.
std::size_t draw_below(std::size_t bound, std::mt19937_64& random) {
  return random() % bound;
}

std::vector<double> cross_validated_scores(const Observations& observations, const Model& whole) {
  const std::size_t size = observations.all.size();
  std::vector<std::size_t> folds;
  std::mt19937_64 random(size);
  for (std::size_t index = 0; index < size; ++index) {
    folds.push_back(index % most_folds);
    std::swap(folds.back(), folds[draw_below(folds.size(), random)]);
  }
  std::vector<double> scores(size);
  for (std::size_t fold = 0; fold < std::min(most_folds, size); ++fold) {
    std::vector<double> copies(size);
    std::ranges::transform(folds, copies.begin(),
                           [&](std::size_t own) { return own == fold ? 0 : 1; });
    const Model model = regress(observations, copies, whole);
    for (std::size_t index = 0; index < size; ++index) {
      if (folds[index] == fold) {
        scores[index] = model.constant - observations.all[index].penalty(model.weights);
      }
    }
  }
  return scores;
}

/// Fewer where each takes long. The count depends on the data alone.
std::size_t count_samples(const Observations& observations) {
  constexpr double work_for_all = 2e9;
  constexpr double steps_for_pairs = 5;
  double work = std::pow(static_cast<double>(observations.properties), 3) / 3;
  for (const Observation& one : observations.all) {
    work += 50 + 2 * std::pow(static_cast<double>(one.terms.size()), 2);
  }
  work *= observations.kind == Judgements::pairs ? steps_for_pairs : 1;
  return static_cast<std::size_t>(std::clamp(work_for_all / work, 200.0, 1000.0));
}

/// For each property, its weight in each bootstrap sample that gives it support; the others say
/// nothing of it. A tree is drawn with all its ratings.
std::vector<std::vector<double>> resampled_weights(
    const Observations& observations, const Model& whole, unsigned threads,
    const std::function<void(std::uint64_t)>& progress) {
  const auto fit_sample = [&](const std::size_t& sample) {
    std::vector<double> copies(observations.all.size());
    std::mt19937_64 random(sample);
    for (std::size_t draw = 0; draw < copies.size(); ++draw) {
      ++copies[draw_below(copies.size(), random)];
    }
    const std::vector<double> fitted = regress(observations, copies, whole).weights;
    std::vector<std::optional<double>> weights(fitted.size());
    for (std::size_t index = 0; index < copies.size(); ++index) {
      for (const Term& term : observations.all[index].terms) {
        weights[term.property] = copies[index] > 0 ? fitted[term.property] : weights[term.property];
      }
    }
    return weights;
  };
  std::vector<std::vector<double>> by_property(observations.properties);
  using Pool = OrderedPool<std::size_t, std::vector<std::optional<double>>>;
  Pool pool(
      threads, [&] { return fit_sample; },
      [&](const std::size_t& sample, const std::vector<std::optional<double>>& weights) {
        for (std::size_t property = 0; property < weights.size(); ++property) {
          if (const std::optional<double>& weight = weights[property]) {
            by_property[property].push_back(*weight);
          }
        }
        progress(sample + 1);
      },
      Pool::Tasks::quick);
  const std::size_t samples = count_samples(observations);
  for (std::size_t sample = 0; sample < samples; ++sample) {
    pool.submit(sample, 0);
  }
  pool.drain();
  return by_property;
}

Interval interval_of(std::vector<double> weights) {
  std::ranges::sort(weights);
  const std::size_t tail = weights.size() / 40;
  return {weights.at(tail), weights.at(weights.size() - 1 - tail)};
}

}  // namespace

Fit fit_weights(Observations observations, unsigned threads,
                const std::function<void(std::uint64_t)>& progress) {
  Fit fit{std::vector<Estimate>(observations.properties)};
  const std::vector<std::uint32_t> kept = keep_supported(observations, fit);
  const Model whole = regress(observations, std::vector<double>(observations.all.size(), 1),
                              {std::vector<double>(kept.size())});
  fit.constant = whole.constant;
  const auto samples = resampled_weights(observations, whole, threads, progress);
  for (std::size_t index = 0; index < kept.size(); ++index) {
    Estimate& estimate = fit.estimates[kept[index]];
    estimate.weight = whole.weights[index];
    // One tree is the same in every sample.
    if (estimate.support > 1) {
      estimate.interval = interval_of(samples[index]);
    }
  }
  fit.confounded = confounded_properties(observations);
  for (std::vector<std::uint32_t>& set : fit.confounded) {
    for (std::uint32_t& property : set) {
      property = kept[property];
      fit.estimates[property].interval.reset();
    }
  }
  std::vector<double> old_scores;
  std::ranges::transform(observations.all, std::back_inserter(old_scores),
                         [](const Observation& one) { return -one.old_penalty; });
  fit.old_quality = quality_of(observations, old_scores);
  fit.quality = quality_of(observations, cross_validated_scores(observations, whole));
  return fit;
}

}  // namespace pg::fit
