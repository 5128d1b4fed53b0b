#pragma once

#include "helpers/random_source.hpp"

namespace pg::test {

/// From 0 to 1.
inline double uniform(Random& random) {
  return static_cast<double>(random.below(1'000'000)) / 1e6;
}

/// Nearly normal, with the mean 0 and the variance 1.
inline double noise(Random& random) {
  double sum = -6;
  for (int draw = 0; draw < 12; ++draw) {
    sum += uniform(random);
  }
  return sum;
}

}  // namespace pg::test
