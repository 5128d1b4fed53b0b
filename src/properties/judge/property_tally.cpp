#include "properties/judge/property_tally.hpp"

#include <utility>

namespace pg {

std::vector<std::uint32_t> rows_of_properties(const PropertyGrammar& grammar) {
  std::vector<std::uint32_t> rows(grammar.properties.size() + 1);
  std::uint32_t row = 0;
  for (const PropertyGroup& group : grammar.groups()) {
    for (const std::size_t property : group.properties) {
      rows[property] = row;
    }
    ++row;
  }
  rows.back() = row;
  return rows;
}

PropertyTally::PropertyTally(const PropertyGrammar& grammar)
    : row_of_property_(rows_of_properties(grammar)) {
  for (const PropertyGroup& group : grammar.groups()) {
    rows_.push_back({group, {}, 0});
  }
  last_violating_tree_.resize(rows_.size());
}

void PropertyTally::add(const Scorer& scorer) {
  ++tree_;
  scorer.for_each_count([this](const PropertyCounts& at_node) {
    const std::size_t row = row_of_property_[at_node.property];
    rows_[row].counts += at_node.counts;
    if (at_node.counts.violated > 0 && std::exchange(last_violating_tree_[row], tree_) != tree_) {
      ++rows_[row].trees;
    }
  });
}

void PropertyTally::take_from(PropertyTally& other) {
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    rows_[row].counts += std::exchange(other.rows_[row].counts, {});
    rows_[row].trees += std::exchange(other.rows_[row].trees, 0);
  }
}

}  // namespace pg
