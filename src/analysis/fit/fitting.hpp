#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/fit/observations.hpp"

namespace pg::fit {

constexpr std::size_t most_folds = 10;

/// Of 95%.
struct Interval {
  double low = 0;
  double high = 0;
};

struct Estimate {
  std::uint64_t support = 0;  ///< the observations that have a term for the property
  double weight = 0;
  std::optional<Interval> interval = {};  ///< none below a support of 2, or if it is confounded
};

struct Fit {
  std::vector<Estimate> estimates;  ///< by property
  double constant = 0;
  std::vector<std::vector<std::uint32_t>> confounded = {};

  /// The correlation with the ratings, or the share of pairs that are right: of the fitted weights
  /// in cross-validation, and of the old ones. Nothing correlates with what does not vary.
  std::optional<double> quality = {};
  std::optional<double> old_quality = {};
};

/// There must be two observations or more, and one with a term. The result is the same in every
/// run, and for any number of threads. `progress` gets the number of bootstrap samples done.
Fit fit_weights(Observations observations, unsigned threads,
                const std::function<void(std::uint64_t)>& progress);

}  // namespace pg::fit
