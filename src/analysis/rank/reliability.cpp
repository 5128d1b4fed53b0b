#include "analysis/rank/reliability.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pg {

double Reliability::surprise() const {
  if (failures >= chances) {
    return 0;
  }
  constexpr double z = 1.96;
  const auto n = static_cast<double>(chances);
  const auto k = static_cast<double>(failures);
  const double spread = z * std::sqrt(k * (n - k) / n + z * z / 4);
  return std::log2((n + z * z) / (k + z * z / 2 + spread));
}

void ReliabilityTally::add(const Judge& judge, const JudgedTree& judged) {
  Reliability& of_lexicon = by_group_.back().reliability;
  of_lexicon.failures += judged.inadmissible.size();
  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    ++nodes_;
    ++(judged.tree.is_leaf(node) ? of_lexicon.chances : phrases_);
    for (const auto& [index, could_fail, counts, untested] :
         judge.counts_at(judged.source_nodes[node])) {
      Group& group = by_group_[judge.grammar().constraint(index).group];
      if (could_fail && std::exchange(group.last_chance, nodes_) != nodes_) {
        ++group.reliability.chances;
      }
      if (counts.violated > 0 && std::exchange(group.last_failure, nodes_) != nodes_) {
        ++group.reliability.failures;
      }
    }
  }
}

void ReliabilityTally::take_from(ReliabilityTally& other) {
  phrases_ += std::exchange(other.phrases_, 0);
  for (std::size_t group = 0; group < by_group_.size(); ++group) {
    const Reliability taken = std::exchange(other.by_group_[group].reliability, {});
    by_group_[group].reliability.chances += taken.chances;
    by_group_[group].reliability.failures += taken.failures;
  }
}

Reliability ReliabilityTally::of(const Constraint& constraint) const {
  Reliability reliability = by_group_[constraint.group].reliability;
  // Where no leaf matches its construction, it bans a label, which any phrase might have had.
  if (constraint.allows_no_daughter && reliability.chances == reliability.failures) {
    reliability.chances = std::max(reliability.chances, phrases_);
  }
  return reliability;
}

}  // namespace pg
