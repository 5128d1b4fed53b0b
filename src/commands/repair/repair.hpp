#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/job.hpp"
#include "output/repairs.hpp"

namespace pg {

struct RepairOptions {
  RepairView view;
  std::vector<std::string> ids = {};
  std::optional<std::string> copy = {};  ///< the file of --write
};

/// Repairs trees in parallel, and writes the results in input order. What is usual is learnt from
/// the job's `like`, or else from its own treebanks.
ExitCode repair_treebanks(const CompiledGrammar& grammar, RepairOptions options, Job& job);

}  // namespace pg
