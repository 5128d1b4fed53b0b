#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "properties/judge/cost.hpp"
#include "properties/judge/local_tree_cache.hpp"

namespace pg {

/// What each violation costs, which trees a chart is to hold, and what it must tell apart.
struct CostModel {
  static constexpr std::int64_t unlimited = std::int64_t{1} << 36U;

  /// For each property. One that may never be violated weighs more than `unlimited`.
  std::vector<std::int64_t> weights;
  std::int64_t budget = unlimited;
  bool counts_satisfied = false;
  std::size_t depth = 0;  ///< 0 for any

  friend bool operator==(const CostModel&, const CostModel&) = default;
};

/// Reads the phrases of one category a daughter at a time. Their first daughters are a *prefix*.
///
/// Some instances are settled as soon as their daughters are known, and are scored at once. The
/// others wait for the end of the phrase: an obligation, and whatever depends on the mother's
/// context, or on the features that `project` will give her. What the daughters so far can still
/// change is their *summary*.
class PrefixReader {
 public:
  struct Prefix {
    Cost settled;
    std::string summary;  ///< prefixes with the same one cost the same to go on from
  };

  /// `label` is the category after `map`.
  PrefixReader(const Labels& labels, LabelId label);

  /// `local_tree` is the mother's label before projection, then her daughters' so far.
  Prefix read(std::span<const LabelId> local_tree, const CostModel& cost_model,
              LocalTreeCache& cache) const;

 private:
  struct Member {
    std::uint32_t property = 0;
    bool waits = false;
  };

  std::vector<Member> members_;
};

}  // namespace pg
