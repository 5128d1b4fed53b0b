#pragma once

// The properties that two daughters break together, which the tallies are enough to choose.

#include "properties/induce/selection.hpp"

namespace pg::induce {

void learn_uniqueness(Selection& selection);

/// `kind` is linearity or exclusion.
void learn_pairs(Kind kind, Selection& selection);

/// Offers each uniqueness and linearity that holds widely as an optional rule.
void offer_optional_pairs(Selection& selection);

}  // namespace pg::induce
