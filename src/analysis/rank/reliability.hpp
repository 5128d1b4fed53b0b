#pragma once

#include <cstdint>
#include <vector>

#include "grammar/judge.hpp"

namespace pg {

/// How well a property holds in a treebank. It counts nodes, since instances would be unfair: no
/// instance of `uniqueness` is ever satisfied, and most of those of `exclusion` are for nothing.
struct Reliability {
  std::uint64_t chances = 0;   ///< the nodes at which it could have failed
  std::uint64_t failures = 0;  ///< those at which it did

  /// How unexpected a failure is, in bits: -log2 of the highest rate of failure that the counts
  /// allow (Wilson's bound, at 95%). One failure in 2 gives 0.1, and one in 2,000 gives 8.5.
  double surprise() const;
};

/// The reliability of each constraint. Constraints that share an id count as one.
class ReliabilityTally {
 public:
  explicit ReliabilityTally(const Grammar& grammar) : by_group_(grammar.lexicon().group + 1) {}

  /// Counts the tree that the judge has just scored.
  void add(const Judge& judge, const JudgedTree& judged);

  /// Moves in the counts of another tally of the same grammar.
  void take_from(ReliabilityTally& other);

  Reliability of(const Constraint& constraint) const;

 private:
  /// A node counts once for a group, and has failed if any of its constraints has.
  struct Group {
    Reliability reliability;
    std::uint64_t last_chance = 0;  ///< as `nodes_` then stood
    std::uint64_t last_failure = 0;
  };

  std::vector<Group> by_group_;
  std::uint64_t nodes_ = 0;
  std::uint64_t phrases_ = 0;
};

}  // namespace pg
