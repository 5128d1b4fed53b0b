#pragma once

#include <vector>

#include "properties/judge/scorer.hpp"

namespace pg {

/// For each property, the index of its group in `grammar.groups()`. One more entry stands for the
/// lexicon, which comes after the groups.
std::vector<std::uint32_t> rows_of_properties(const PropertyGrammar& grammar);

/// The counts of each property over many trees. Properties that share an id count as one.
class PropertyTally {
 public:
  struct Row {
    PropertyGroup group;
    Counts counts;
    std::uint64_t trees = 0;  ///< that violate it
  };

  explicit PropertyTally(const PropertyGrammar& grammar);

  /// Counts the tree that the scorer has just scored.
  void add(const Scorer& scorer);

  /// Moves in the counts of another tally of the same grammar.
  void take_from(PropertyTally& other);

  const std::vector<Row>& rows() const { return rows_; }

 private:
  std::vector<Row> rows_;
  std::vector<std::uint32_t> row_of_property_;
  std::vector<std::uint64_t> last_violating_tree_;
  std::uint64_t tree_ = 0;
};

}  // namespace pg
