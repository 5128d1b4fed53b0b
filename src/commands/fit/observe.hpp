#pragma once

#include <string>
#include <vector>

#include "analysis/fit/observations.hpp"
#include "commands/job.hpp"

namespace pg::fit {

struct Observed {
  Observations observations;
  std::vector<std::string> ids = {};  ///< of the rated trees, in the same order
};

/// The job's trees that have ratings in the file. Throws Error for an id that has no tree, or
/// several.
Observed observe_ratings(const Grammar& grammar, const std::string& path, Job& job);

/// The job has two treebanks, of good trees and of bad ones.
Observed observe_pairs(const Grammar& grammar, Job& job);

}  // namespace pg::fit
