#include "properties/parse/violations.hpp"

namespace pg {

Violations violations_of(const Judge& judge, std::span<const std::int64_t> weights) {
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

std::string why_no_best_tree(const ParseResult& result, const Lattice& lattice) {
  if (!result.obstacle.empty()) {
    return result.obstacle;
  }
  return lattice.parsed().empty() ? "the grammar ignores all its words"
                                  : "no tree over its words has a root that `start` allows";
}

}  // namespace pg
