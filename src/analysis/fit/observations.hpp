#pragma once

#include <cstdint>
#include <vector>

namespace pg::fit {

/// How often one property is violated. Properties that share an id count as one.
struct Term {
  std::uint32_t property = 0;
  double violations = 0;
};

/// A rated tree, or a minimal pair. A pair has the bad tree's figures less the good tree's.
struct Observation {
  std::vector<Term> terms;  ///< by property, and none with 0
  double old_penalty = 0;
  double rating = 0;   ///< the mean
  double ratings = 1;  ///< how many that is of

  double penalty(const std::vector<double>& weights) const {
    double sum = 0;
    for (const Term& term : terms) {
      sum += weights[term.property] * term.violations;
    }
    return sum;
  }
};

enum class Judgements : std::uint8_t { ratings, pairs };

struct Observations {
  Judgements kind = Judgements::ratings;
  std::size_t properties = 0;
  std::vector<Observation> all = {};
};

}  // namespace pg::fit
