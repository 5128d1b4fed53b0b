#pragma once

#include <span>

#include "sat/formula.hpp"

namespace pg::sat {

/// "A sum is at most a number", in its lowest terms: `condition` holds, and the `terms` that hold
/// weigh at most `bound` together.
struct SumBound {
  /// The weights may have any sign.
  SumBound(std::span<const Term> sum, std::int64_t most);

  std::int64_t total() const;

  /// All of it, with the sum added up in binary.
  Formula in_gates() const;

  Formula condition;

  /// No constants, with weights from 1 to `bound` that have no common divisor. There are none where
  /// they could not pass the bound.
  std::vector<Term> terms;
  std::int64_t bound;
};

}  // namespace pg::sat
