#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "support/deadline.hpp"

namespace pg {

/// Thrown where a search cannot go on. Its text says why, of the sentence.
struct ParseGivenUp : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// `bytes` is the memory that the caller holds.
inline void check_parse_limits(const Deadline& deadline, std::size_t bytes = 0) {
  constexpr std::size_t most_chart_megabytes = 512;
  if (bytes > most_chart_megabytes << 20U) {
    throw ParseGivenUp("its chart passed the limit of " + std::to_string(most_chart_megabytes) +
                       " MB");
  }
  if (deadline.has_passed()) {
    throw ParseGivenUp("time ran out");
  }
}

}  // namespace pg
