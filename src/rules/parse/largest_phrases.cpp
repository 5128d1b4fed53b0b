#include "rules/parse/largest_phrases.hpp"

#include <algorithm>
#include <utility>

namespace pg::unification {

std::vector<EdgeId> largest_phrases(const PackedChart& chart, std::size_t words) {
  struct Cover {
    std::pair<std::size_t, std::size_t> cost{SIZE_MAX, 0};  ///< lone terminals, and then phrases
    EdgeId last = nothing;
  };
  std::vector<Cover> covers(words + 1);
  covers.front().cost = {0, 0};
  // Edges are in the order of their ends. A later one wins a tie, since it may hold the earlier.
  for (EdgeId id = 0; id < chart.edges().size(); ++id) {
    const PackedChart::Edge& edge = chart.edge(id);
    auto cost = covers[edge.begin].cost;
    if (edge.kind != PackedChart::Kind::partial && edge.begin < edge.end &&
        cost.first != SIZE_MAX) {
      ++(edge.kind == PackedChart::Kind::terminal ? cost.first : cost.second);
      covers[edge.end] = cost <= covers[edge.end].cost ? Cover{cost, id} : covers[edge.end];
    }
  }
  std::vector<EdgeId> phrases;
  for (EdgeId id = covers.back().last; id != nothing; id = covers[chart.edge(id).begin].last) {
    phrases.push_back(id);
  }
  std::ranges::reverse(phrases);
  return phrases;
}

}  // namespace pg::unification
