#pragma once

// The translation in section 2 of Duchier, Dao, Parmentier and Lesaint's "Property Grammar Parsing
// Seen as a Constraint Optimization Problem": the properties that all of a category's rules meet,
// without those that follow from the others.

#include "rules/import/backbone.hpp"
#include "rules/import/constraints.hpp"

namespace pg::importing {

struct Structure {
  std::vector<SortId> sorts;  ///< by term

  /// With too many sorts, or too many expansions, the rest is empty.
  bool has_constraints = false;

  std::vector<Sequence> sequences;  ///< by expansion
  Constraints constraints;

  /// Of each, at most one daughter in all. The constraints have them as exclusions too.
  std::vector<TermSet> unique_groups;

  /// Whether it takes more daughters than `lint` tries to show that some property is needed.
  bool needs_long_phrases = false;

  /// How many alternative demands one term may make.
  std::size_t most_demands() const;
};

Structure structure_of(const Sort& mother);

struct Exactness {
  Answer is_exact = Answer::undecided;
  Sequence newly_accepted = {};  ///< a shortest sequence that no rule gives, if it is not exact
};

/// Compares the sequences of daughters that the constraints accept with those of the rules.
Exactness exactness_of(const Structure& structure);

}  // namespace pg::importing
