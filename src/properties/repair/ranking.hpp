#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "properties/repair/restrictions.hpp"
#include "properties/repair/scored_tree.hpp"
#include "properties/repair/tree_likelihood.hpp"

namespace pg {

/// Where a repair may lie, and how many are wanted.
struct RepairRequest {
  EditKinds kinds = EditKinds::parse("tree");
  std::size_t max_edits = 3;
  std::size_t top = 1;
  EditLayers layers = {};
};

struct Repair {
  std::vector<Edit> edits;
  Cost cost;
  std::int64_t likelihood = 0;
  std::string brackets;
  std::uint64_t hash = 0;  ///< of the tree

  /// How many repairs were found to tie on weight and edits, with this one, and its share of their
  /// likelihood. Both are 0 unless those that differ from the likeliest in one edit are among them.
  std::size_t ties = 0;
  double confidence = 0;
  bool has_all_ties = false;

  std::size_t fixes = 0;  ///< how many of the first edits are those of a `@fix`

  /// What repairs tie on. The least is the best.
  std::pair<std::int64_t, std::size_t> merit() const { return {cost.weight, edits.size()}; }
};

/// The best different repairs of one tree so far: by the weight of their violations, then by
/// their number of edits, then by likelihood, then by fitness.
class Ranking {
 public:
  /// `current` must have no edits, and its labels must have evidence. If the original
  /// `may_be_right`, no repair is certain, and one that the treebank speaks against is refused.
  Ranking(const ScoredTree& current, LeftOutProperties* left_out, std::size_t capacity,
          bool may_be_right = false);

  const Cost& original() const { return original_; }

  /// Past the capacity come a few that tie with the last one within it.
  const std::vector<Repair>& repairs() const { return repairs_; }

  /// The repair that a new one must beat or tie with; null while there is room for any.
  const Repair* cutoff() const {
    return repairs_.size() >= capacity_ ? &repairs_[capacity_ - 1] : nullptr;
  }

  /// Takes the tree in `current` if it is a repair that is good enough, and is no padded copy of a
  /// better one: that is, if it needs each of its edits. `current` is left as it was. Returns the
  /// breach, if that is what has kept the tree out.
  std::optional<Breach> offer(ScoredTree& current);

  /// Each repair with this many edits and at most this weight has been offered, unless it is worse
  /// than the cutoff.
  void note_counted(std::size_t distance, std::int64_t most_weight);
  bool are_ties_counted(const Repair& repair) const;

  /// Each repair that ties with this one, and differs from it in one edit, has been offered.
  void note_near_ties(const Repair& repair) { with_near_ties_.insert(repair.hash); }

  /// Whether enough of its ties are known for a confidence.
  bool has_rivals(const Repair& repair) const {
    return are_ties_counted(repair) || with_near_ties_.contains(repair.hash);
  }

  /// The repairs, with their confidence.
  std::vector<Repair> result() const;

  std::optional<Breach> find_breach(const EditableTree& tree) {
    return restrictions_.find_breach(tree);
  }
  std::int64_t likelihood_of(const EditableTree& tree) { return likelihood_.of(tree); }

  /// In the units of `ScoredTree::work`.
  std::uint64_t work() const { return likelihood_.work() + restrictions_.work(); }

 private:
  struct Seen {
    std::pair<std::int64_t, std::size_t> merit;
    std::int64_t likelihood = 0;
    std::int64_t of_novelties = 0;  ///< a part of the likelihood
  };

  void insert(Repair repair);

  Cost original_;
  TreeLikelihood likelihood_;
  Restrictions restrictions_;
  std::size_t capacity_;
  bool may_be_right_;
  std::set<std::uint64_t> with_near_ties_;
  std::vector<Repair> repairs_;
  std::unordered_map<std::uint64_t, Seen> seen_;  ///< each repair, by a hash of its tree
  std::map<std::size_t, std::int64_t> counted_;   ///< the most weight, by distance
};

}  // namespace pg
