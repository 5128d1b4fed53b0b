#pragma once

#include <algorithm>

#include "grammar/verdict.hpp"

namespace pg {

/// Compares the ratios exactly, since doubles make a tie of those that are close.
inline bool is_fitter(const Counts& one, const Counts& other) {
  // Fitter is a smaller share of violations, and that share is 0 where nothing is pertinent.
  using Product = __uint128_t;
  return Product{one.violated} * std::max<std::uint64_t>(other.pertinent, 1) <
         Product{other.violated} * std::max<std::uint64_t>(one.pertinent, 1);
}

}  // namespace pg
