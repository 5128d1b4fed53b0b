#pragma once

#include <optional>
#include <span>
#include <vector>

#include "properties/judge/cost.hpp"
#include "properties/judge/label_preparer.hpp"
#include "properties/judge/reading_choice.hpp"
#include "properties/repair/whole_tree_costs.hpp"

namespace pg {

/// What a choice of readings costs, with the merit by which the scorer would choose it.
struct ChoiceCost {
  Merit merit;
  Cost cost;

  ChoiceCost& operator+=(const ChoiceCost& other) {
    merit += other.merit;
    cost += other.cost;
    return *this;
  }

  bool is_better_than(const ChoiceCost& other) const { return merit.is_better_than(other.merit); }
};

using CostOptions = LabelOptions<ChoiceCost>;

/// The costs of local trees, for one thread and any number of trees.
class LocalCosts {
 public:
  struct Result {
    LabelId label{};  ///< the mother's, after projection
    Cost cost;
  };

  explicit LocalCosts(const CompiledGrammar& compiled);

  const CompiledGrammar& compiled() const { return compiled_; }

  /// For a grammar that is not local.
  WholeTreeCosts& of_whole_trees() { return whole_ ? *whole_ : whole_.emplace(compiled_); }

  /// Call between trees: earlier labels may be forgotten.
  void start_tree();

  PreparedLabel prepare(const Avm& source) { return prepare_label(cache_.labels(), source); }

  /// `local_tree` is the mother's label, then her daughters'.
  Result judge(std::span<const LabelId> local_tree);

  /// Of a leaf or a phrase. None if the daughters have too many combinations.
  CostOptions options_of(const PreparedLabel& label, std::vector<CostOptions> daughters);

  /// What judging has cost since `start_tree`, in the units of `ScoredTree::work`, had nothing been
  /// known before. So it does not depend on which trees this thread has seen.
  std::uint64_t work() const { return work_; }

 private:
  struct Entry {
    Result result;
    std::uint64_t last_tree = 0;  ///< the latest that needed it, from 1
  };

  void charge(LocalTreeCache::Index index, std::span<const LabelId> local_tree);
  void forget_judgements();

  const CompiledGrammar& compiled_;
  std::optional<WholeTreeCosts> whole_;
  LocalTreeCache cache_;
  std::vector<std::int64_t> weights_;
  std::vector<Entry> entries_;
  std::uint64_t trees_ = 0;
  std::uint64_t work_ = 0;
  std::size_t bytes_for_tree_ = 0;  ///< of the entries that this tree has needed
};

}  // namespace pg
