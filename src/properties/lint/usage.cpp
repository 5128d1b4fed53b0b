#include "properties/lint/usage.hpp"

#include <utility>

namespace pg::lint {

Usage::Usage(const PropertyGrammar& grammar)
    : counts(grammar.properties.size()),
      nodes(grammar.constructions.size()),
      fired(grammar.maps.size()) {}

void Usage::take_from(Usage& next) {
  // Memory must not grow with a treebank in which every label is new.
  constexpr std::size_t most_categories = 10'000;

  for (std::size_t index = 0; index < counts.size(); ++index) {
    counts[index] += std::exchange(next.counts[index], {});
  }
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    nodes[index] += std::exchange(next.nodes[index], 0);
  }
  for (std::size_t index = 0; index < fired.size(); ++index) {
    fired[index] = fired[index] || next.fired[index];
  }
  phrases += std::exchange(next.phrases, 0);
  for (auto& [category, found] : next.uncovered) {
    if (const auto known = uncovered.find(category); known != uncovered.end()) {
      known->second.count += found.count;
    } else if (uncovered.size() < most_categories) {
      uncovered.emplace(category, std::move(found));
    }
  }
  next.uncovered.clear();
  categories.merge(next.categories);
  next.categories.clear();
}

}  // namespace pg::lint
