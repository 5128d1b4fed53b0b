#pragma once

#include <cstdint>
#include <vector>

#include "properties/repair/neighbours.hpp"
#include "properties/repair/scored_tree.hpp"

namespace pg {

/// The faults of a tree as one number for each node, in which an inadmissible leaf outweighs all.
/// They bound what some edits can achieve, since each changes at most two local trees.
class FaultBound {
 public:
  enum class Measure { weight, count };

  /// `changes_spread` where a change may be carried further than that.
  FaultBound(const ScoredTree& current, Measure measure, bool changes_spread);

  Measure measure() const { return measure_; }

  /// What the edits of a reach can remove at most.
  std::int64_t within(const Reach& reach) const { return at(reach.first) + at(reach.second); }

  /// What must be left after an edit of this reach, and `edits` more.
  std::int64_t least_after(const Reach& reach, std::size_t edits) const;

  /// What must be left after any `edits` edits.
  std::int64_t least_after(std::size_t edits) const { return least_after(Reach{}, edits); }

 private:
  std::int64_t at(NodeId node) const { return node == no_node ? 0 : at_[node]; }
  std::int64_t of(const Cost& cost) const;
  void spread(const EditableTree& tree);

  Measure measure_;
  bool changes_spread_;
  std::int64_t total_;
  std::vector<std::int64_t> at_;
  std::vector<NodeId> costliest_;
};

}  // namespace pg
