#pragma once

#include <span>
#include <vector>

#include "judge/local_tree_cache.hpp"
#include "repair/cost.hpp"

namespace pg {

/// The costs of local trees, for one thread and any number of trees.
class LocalCosts {
 public:
  struct Judgement {
    LabelId label{};  ///< the mother's, after projection
    Cost cost;
  };

  explicit LocalCosts(const CompiledGrammar& compiled);

  /// Call between trees: earlier labels may be forgotten.
  void start_tree();

  LabelId intern(const Avm& prepared) { return cache_.intern(prepared); }

  /// `local_tree` is the mother's label, then her daughters'.
  Judgement judge(std::span<const LabelId> local_tree);

 private:
  LocalTreeCache cache_;
  std::vector<std::int64_t> weights_;
  std::vector<Judgement> judgements_;
};

}  // namespace pg
