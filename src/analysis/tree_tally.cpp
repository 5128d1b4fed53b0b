#include "analysis/tree_tally.hpp"

#include <cstdint>
#include <map>

#include "grammar/penalty.hpp"

namespace pg {

std::vector<PropertyScore> scores_by_property(const Judge& judge) {
  const Grammar& grammar = judge.grammar();
  std::map<std::uint32_t, PropertyScore> by_group;
  judge.for_each_count([&](const ConstraintCounts& at_node) {
    const Constraint& constraint = grammar.constraint(at_node.constraint);
    PropertyScore& score = by_group[constraint.group];
    score.counts += at_node.counts;
    score.penalty += Weights(at_node.counts, constraint.weight).violated;
  });
  std::vector<PropertyScore> scores;
  scores.reserve(by_group.size());
  for (const auto& [group, score] : by_group) {
    scores.push_back({&grammar.constraint(grammar.groups()[group].constraints.front()),
                      score.counts, rounded_penalty(score.penalty)});
  }
  return scores;
}

}  // namespace pg
