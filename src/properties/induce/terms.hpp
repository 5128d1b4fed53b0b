#pragma once

#include <vector>

#include "properties/induce/evidence.hpp"
#include "properties/induce/faults.hpp"

namespace pg::induce {

/// The simplest pattern: a class of categories, or a function tag.
struct Term {
  bool is_tag = false;
  std::uint32_t id = 0;

  // clang-tidy 14 finds fault with the comparisons that the compiler writes.
  // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
  friend auto operator<=>(const Term&, const Term&) = default;
};

/// What the properties of one construction may speak of.
struct TermTable {
  std::vector<Term> terms;      ///< the commonest first
  std::vector<Terms> overlaps;  ///< for each, those that some daughter matches with it
  Terms heads = 0;              ///< of a dependency tree; every phrase has exactly one
  Terms slips = 0;

  Terms overlapping(Terms some) const;
};

/// Chooses the terms, and gives each daughter of the evidence those that she matches.
TermTable assign_terms(Evidence& evidence, const FaultMaker& maker);

}  // namespace pg::induce
