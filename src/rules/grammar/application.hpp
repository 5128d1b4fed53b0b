#pragma once

// The definition of what a rule does: the paper's four steps, one equation at a time. It is slow on
// purpose, explains its failures, and is what the chart and the judge are tested against.

#include <span>

#include "rules/grammar/rule_grammar.hpp"

namespace pg::rules {

/// The first thing in a rule that some daughters do not meet.
struct Failure {
  /// The equation or generalization as the rule has it, or a category's, as "<VP cat> = VP".
  std::string equation;
  Place place;
  std::size_t equations_met = 0;  ///< before it, which tells how near the rule came

  /// From the index of the equation's left side on, with the values that its two sides have there.
  IndexedPath path;
  Description left;
  Description right;
};

/// Indexes the daughters' descriptions, unifies them with the rule's equations, and projects the
/// mother. There is one description for each daughter; that of a word is not looked at. `mother` is
/// what is known of the mother beforehand.
std::variant<Description, Failure> apply(const Rule& rule, std::span<const Description> daughters,
                                         const Description& mother = {});

}  // namespace pg::rules
