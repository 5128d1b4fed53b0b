#pragma once

#include <cstdint>

#include "properties/repair/ranking.hpp"
#include "support/deadline.hpp"

namespace pg {

struct SearchResult {
  bool is_proved = false;  ///< the ranking holds the best repairs, or there are none

  /// No tree with so few edits is better than the ranking's.
  std::size_t distance_proved = 0;
};

/// Tries edits directly, for at most `most_work` of the units of `ScoredTree::work`, and offers
/// what it finds to the ranking. `current` must have no edits, and has none afterwards.
SearchResult search_repairs(ScoredTree& current, const RepairRequest& request, Ranking& ranking,
                            std::uint64_t most_work, const Deadline& deadline);

}  // namespace pg
