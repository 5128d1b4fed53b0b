#pragma once

#include <cstdint>
#include <vector>

#include "properties/repair/neighbours.hpp"
#include "properties/repair/scored_tree.hpp"

namespace pg {

/// The faults of a tree as numbers, in which an inadmissible leaf outweighs all. They bound what
/// some edits can achieve, since each edit changes at most two local trees, and a fault stays until
/// an edit changes one that it depends on.
class FaultBound {
 public:
  enum class Measure { weight, count };

  FaultBound(const ScoredTree& current, Measure measure);

  Measure measure() const { return measure_; }

  /// What the edits of a reach can remove at most.
  std::int64_t within(const Reach& reach) const { return size_of(touched_by(reach)); }

  /// What must be left after an edit of this reach, and `edits` more.
  std::int64_t least_after(const Reach& reach, std::size_t edits) const;

  /// What must be left after any `edits` edits.
  std::int64_t least_after(std::size_t edits) const { return least_after(Reach{}, edits); }

 private:
  /// A bit for each fault. The last one stands for all that are left over.
  using Faults = std::uint64_t;

  Faults at(NodeId node) const { return node == no_node ? 0 : at_[node]; }
  Faults touched_by(const Reach& reach) const { return at(reach.first) | at(reach.second); }
  std::int64_t of(const Cost& cost) const;
  std::int64_t size_of(Faults faults) const;
  void mark(const EditableTree& tree, const PlacedCost& fault, Faults bit);

  Measure measure_;
  std::int64_t total_;
  std::vector<std::int64_t> sizes_;  ///< by bit
  std::vector<Faults> at_;           ///< those that depend on each node's local tree
  std::vector<Faults> distinct_;     ///< of `at_`
};

}  // namespace pg
