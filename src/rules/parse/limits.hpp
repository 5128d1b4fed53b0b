#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "rules/grammar/rule_grammar.hpp"
#include "support/deadline.hpp"

namespace pg::unification {

constexpr std::size_t most_words = 1000;

/// How often a description may outgrow all those below it that are over the same words.
constexpr std::uint32_t most_growth = 100;
constexpr std::size_t most_values_in_a_description = 20'000;

// These two bound the memory of a thread, to some hundreds of megabytes.
constexpr std::size_t most_values_kept = 8'000'000;
constexpr std::size_t most_chart_entries = 10'000'000;

/// Empty rules can make a tree exponentially larger than its chart.
constexpr std::size_t most_edges_in_a_tree = 1'000'000;

/// Ends the work on a sentence.
struct LimitReached : std::runtime_error {
  explicit LimitReached(const std::string& why, const rules::Rule* at_fault = nullptr)
      : std::runtime_error(why), rule(at_fault) {}

  const rules::Rule* rule;
};

/// A deadline for inner loops, which seldom reads the clock.
class Watch {
 public:
  explicit Watch(Deadline deadline) : deadline_(deadline) {}

  /// A unit of work takes well under a microsecond.
  void tick(std::size_t work = 1) {
    constexpr std::size_t interval = 512;
    work_ += work;
    if (work_ < interval) {
      return;
    }
    work_ = 0;
    if (deadline_.has_passed()) {
      throw LimitReached("time ran out");
    }
  }

 private:
  Deadline deadline_;
  std::size_t work_ = 0;
};

}  // namespace pg::unification
