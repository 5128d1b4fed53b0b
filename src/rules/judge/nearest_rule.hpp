#pragma once

// Of the rules that do not license a local tree, the one that comes nearest, and what differs.

#include <variant>
#include <vector>

#include "grammar/reason.hpp"
#include "rules/grammar/application.hpp"
#include "rules/grammar/rule_index.hpp"

namespace pg::rules {

/// The rule has the tree's daughters, and one of its equations fails.
struct FailedEquation {
  Failure failure;
  std::vector<std::size_t> daughters;  ///< the tree's at each of the rule's indices; 0 for none
};

/// The rule applies, and the mother that it makes is not the one that is wanted.
struct OtherMother {
  Description made;
};

struct DaughterDifference {
  using Type = Unlicensed::Difference::Type;

  Type type;
  std::size_t daughter = 0;  ///< the tree's, from 1; for a missing one, its neighbour
  std::size_t index = 0;     ///< the rule's daughter, from 1; 0 for a surplus one
};

/// The rule has the tree's daughters, and is for another category.
struct OtherCategory {};

struct NearestRule {
  const Rule* rule = nullptr;  ///< null if none is near
  std::variant<OtherCategory, FailedEquation, OtherMother, std::vector<DaughterDifference>>
      difference = {};
};

/// Ties go to the first rule in the file.
NearestRule find_nearest_rule(const RuleIndex& index, const Possibilities& mother,
                              std::span<const TreeDaughter> daughters);

}  // namespace pg::rules
