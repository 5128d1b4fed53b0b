#pragma once

#include <vector>

#include "output/repair_report.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// The lowest phrases that hold what the edits have changed, with each untouched subtree folded to
/// its words and only the changed features. In a dependency tree, the changed words' columns.
std::vector<ChangedPart> changed_parts(const EditableTree& edited);

}  // namespace pg
