#pragma once

#include "properties/repair/restrictions.hpp"
#include "properties/repair/scored_tree.hpp"

namespace pg {

/// Whether the repair in `current` is as good without one of its edits. `current` is left as it
/// was.
bool is_padded(ScoredTree& current, const Cost& original, Restrictions& restrictions);

}  // namespace pg
