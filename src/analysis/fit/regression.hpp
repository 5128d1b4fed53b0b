#pragma once

#include <vector>

#include "analysis/fit/observations.hpp"

namespace pg::fit {

struct Model {
  std::vector<double> weights;  ///< none is negative
  double constant = 0;          ///< the predicted rating of a strong model
};

/// Fits ratings by least squares, and pairs by logistic regression. Observation k is counted
/// `copies[k]` times. `near` is a model of similar data, from which the search starts.
Model regress(const Observations& observations, const std::vector<double>& copies,
              const Model& near);

/// The sets of properties whose weights can be traded against each other, or against the constant,
/// with no change in any prediction.
std::vector<std::vector<std::uint32_t>> confounded_properties(const Observations& observations);

}  // namespace pg::fit
