#pragma once

#include "properties/repair/restrictions.hpp"
#include "properties/repair/workbench.hpp"

namespace pg {

/// Whether the repair on the bench is as good without one of its edits. The bench is left as it
/// was.
bool is_padded(Workbench& bench, const Cost& original, Restrictions& restrictions);

}  // namespace pg
