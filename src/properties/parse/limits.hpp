#pragma once

#include <cstddef>
#include <exception>

#include "support/deadline.hpp"

namespace pg {

constexpr std::size_t most_chart_megabytes = 512;

/// Thrown where a search cannot go on.
struct ParseGivenUp : std::exception {
  enum class Reason { time, size };

  explicit ParseGivenUp(Reason why) : reason(why) {}

  Reason reason;
};

/// `bytes` is the memory that the caller holds.
inline void check_parse_limits(const Deadline& deadline, std::size_t bytes = 0) {
  if (bytes > most_chart_megabytes << 20U) {
    throw ParseGivenUp(ParseGivenUp::Reason::size);
  }
  if (deadline.has_passed()) {
    throw ParseGivenUp(ParseGivenUp::Reason::time);
  }
}

}  // namespace pg
