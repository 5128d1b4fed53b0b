#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace pg {

/// How a condition gets from a node to the others that it asks about. In the order of the table.
enum class Relation : std::uint8_t {
  mother,
  ancestor,
  daughter,
  descendant,
  sister,
  previous,
  next,
  word_before,
  word_after,
  coindexed,
  gapping,
  crosses,
  secondary_mother,
  secondary_daughter,
  // These two are written as features, and hold of a node that is related to itself.
  discontinuous,
  enhanced,
};

constexpr auto relation_names = std::to_array<std::string_view>(
    {"mother", "ancestor", "daughter", "descendant", "sister", "previous", "next", "word-before",
     "word-after", "coindexed", "gapping", "crosses", "secondary-mother", "secondary-daughter",
     "discontinuous", "enhanced"});

constexpr std::string_view name_of(Relation relation) {
  return relation_names.at(static_cast<std::size_t>(relation));
}

constexpr bool is_written_as_feature(Relation relation) {
  return relation == Relation::discontinuous || relation == Relation::enhanced;
}

constexpr bool follows_secondary_edge(Relation relation) {
  return relation == Relation::secondary_mother || relation == Relation::secondary_daughter;
}

constexpr bool looks_down(Relation relation) {
  return relation == Relation::daughter || relation == Relation::descendant;
}

constexpr bool compares_indices(Relation relation) {
  return relation == Relation::coindexed || relation == Relation::gapping;
}

/// Whether it leads to one node at most.
constexpr bool is_functional(Relation relation) {
  return relation == Relation::mother || relation == Relation::previous ||
         relation == Relation::next || relation == Relation::word_before ||
         relation == Relation::word_after;
}

}  // namespace pg
