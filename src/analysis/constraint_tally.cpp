#include "analysis/constraint_tally.hpp"

#include <utility>

namespace pg {

ConstraintTally::ConstraintTally(const Grammar& grammar)
    : last_violating_tree_(grammar.groups().size()) {
  for (const ConstraintGroup& group : grammar.groups()) {
    rows_.push_back({&grammar.constraint(group.constraints.front())});
  }
}

void ConstraintTally::add(const Judge& judge) {
  ++tree_;
  judge.for_each_count([&](const ConstraintCounts& at_node) {
    const Constraint& constraint = judge.grammar().constraint(at_node.constraint);
    const std::size_t row = constraint.group;
    rows_[row].penalty += Weights(at_node.counts, constraint.weight).violated;
    rows_[row].counts += at_node.counts;
    rows_[row].tested += at_node.counts.pertinent - at_node.untested;
    if (at_node.counts.violated > 0 && std::exchange(last_violating_tree_[row], tree_) != tree_) {
      ++rows_[row].trees;
    }
  });
}

void ConstraintTally::take_from(ConstraintTally& other) {
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    rows_[row].counts += std::exchange(other.rows_[row].counts, {});
    rows_[row].tested += std::exchange(other.rows_[row].tested, 0);
    rows_[row].trees += std::exchange(other.rows_[row].trees, 0);
    rows_[row].penalty += std::exchange(other.rows_[row].penalty, 0);
  }
}

}  // namespace pg
