#pragma once

#include <vector>

#include "rules/parse/packed_chart.hpp"

namespace pg::unification {

/// The fewest phrases that cover a sentence, from left to right. A terminal that none can take
/// stands alone, and there are as few of those as can be.
std::vector<EdgeId> largest_phrases(const PackedChart& chart, std::size_t words);

}  // namespace pg::unification
