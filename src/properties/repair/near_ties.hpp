#pragma once

#include "properties/repair/ranking.hpp"
#include "support/deadline.hpp"

namespace pg {

/// The ties of a repair with several edits multiply, and may be too many to find. This offers those
/// that differ from the best repair in one edit, until none of them is better. Where the edits are
/// independent, that finds the likeliest tie, and the rivals that matter most to its confidence.
/// `current` must have no edits, and has none afterwards.
void offer_near_ties(ScoredTree& current, EditKinds allowed, Ranking& ranking,
                     const Deadline& deadline);

}  // namespace pg
