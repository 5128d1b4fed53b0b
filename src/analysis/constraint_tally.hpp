#pragma once

#include <vector>

#include "grammar/judge.hpp"

namespace pg {

/// The counts of each constraint over many trees. Constraints that share an id count as one.
class ConstraintTally {
 public:
  struct Row {
    const Constraint* first = nullptr;  ///< of its group
    Counts counts = {};
    std::uint64_t trees = 0;  ///< that violate it
    std::uint64_t tested =
        0;  ///< the pertinent instances, less an agreement's that compared nothing
    double penalty = 0;
  };

  explicit ConstraintTally(const Grammar& grammar);

  /// Counts the tree that the judge has just scored.
  void add(const Judge& judge);

  /// Moves in the counts of another tally of the same grammar.
  void take_from(ConstraintTally& other);

  /// One for each of the grammar's groups.
  const std::vector<Row>& rows() const { return rows_; }

 private:
  std::vector<Row> rows_;
  std::vector<std::uint64_t> last_violating_tree_;
  std::uint64_t tree_ = 0;
};

}  // namespace pg
