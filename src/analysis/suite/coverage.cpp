#include "analysis/suite/coverage.hpp"

#include "rules/grammar/any_grammar.hpp"

namespace pg {
namespace {

bool can_be_violated(const Property& property) {
  return property.kind != Kind::dependency && property.id != other_phrases_id;
}

bool can_be_satisfied(const Property& property) {
  const bool admits_no_daughter =
      property.kind == Kind::constituency && property.first.alternatives.empty();
  return property.kind != Kind::uniqueness && !admits_no_daughter &&
         property.id != other_phrases_id;
}

}  // namespace

std::vector<CoverageGap> coverage_gaps(const Grammar& grammar, const PropertyTally& tally) {
  std::vector<CoverageGap> gaps;
  for (const PropertyTally::Row& row : tally.rows()) {
    CoverageGap gap{&grammar.properties[row.group.properties.front()]};
    for (const std::size_t index : row.group.properties) {
      const Property& property = grammar.properties[index];
      gap.never_violated |= row.counts.violated == 0 && can_be_violated(property);
      gap.never_satisfied |= row.counts.satisfied() == 0 && can_be_satisfied(property);
    }
    if (gap.never_violated || gap.never_satisfied) {
      gaps.push_back(gap);
    }
  }
  return gaps;
}

}  // namespace pg
