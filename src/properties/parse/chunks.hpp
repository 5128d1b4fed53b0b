#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "properties/parse/forest.hpp"

namespace pg {

// What a chart says of the parts of a sentence, where no whole tree is wanted.

/// The category, begin and end of each phrase within the chart's budget.
std::set<std::tuple<std::string, std::size_t, std::size_t>> phrases_in(const Chart& chart);

/// Covers the sentence with the fewest lone words, then the fewest phrases, then the least loss.
std::vector<Derivation> fewest_chunks(const Chart& chart);

}  // namespace pg
