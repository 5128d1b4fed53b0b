#pragma once

#include <string>

#include "commands/job.hpp"

namespace pg {

/// The work of `repair --apply`: copies the job's treebank to `copy`, with the changes that the
/// file `marks` accepts. A tree gets all of its changes, or else an error and none.
ExitCode apply_marks(const std::string& marks, const std::string& copy, Job& job);

}  // namespace pg
