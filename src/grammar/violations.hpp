#pragma once

#include <set>
#include <span>
#include <string>

#include "grammar/judge.hpp"

namespace pg {

/// What a tree violates. Sentences are compared by that of their best trees.
struct Violations {
  std::int64_t weight = 0;  ///< in the grammar's `whole_weights`, so that it compares exactly
  std::set<std::string> ids;
};

/// Of the tree that `judge` has just scored.
inline Violations violations_of(const Judge& judge, std::span<const std::int64_t> weights) {
  Violations violations;
  judge.for_each_count([&](const ConstraintCounts& at_node) {
    if (at_node.counts.violated > 0) {
      violations.weight +=
          weights[at_node.constraint] * static_cast<std::int64_t>(at_node.counts.violated);
      violations.ids.insert(judge.grammar().constraint(at_node.constraint).id);
    }
  });
  return violations;
}

}  // namespace pg
