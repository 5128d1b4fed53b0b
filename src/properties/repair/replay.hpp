#pragma once

// Making a repair again, without one of its edits.

#include <vector>

#include "properties/repair/scored_tree.hpp"

namespace pg {

/// An edit, with the labels that it replaced.
struct MadeEdit {
  Edit edit;
  NodeLabels old;
};

std::vector<MadeEdit> take_back_all(ScoredTree& current);

/// Makes the others as well as they can be made. The places of the later ones among their sisters
/// move by `shift`.
void apply_all_but(std::size_t skipped, int shift, const std::vector<MadeEdit>& made,
                   ScoredTree& current);

}  // namespace pg
