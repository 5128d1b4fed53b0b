#pragma once

#include "rules/import/structure.hpp"

namespace pg::importing {

struct Exactness {
  Answer is_exact = Answer::undecided;
  Sequence newly_accepted = {};  ///< a shortest sequence that no rule gives, if it is not exact
};

/// Compares the sequences of daughters that the theory accepts with those of the rules.
Exactness exactness_of(const Structure& structure);

}  // namespace pg::importing
