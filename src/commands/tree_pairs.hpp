#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "commands/job.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// The trees at one place in two treebanks. They last until the next pair is read.
struct TreePair {
  const Sentence* good = nullptr;  ///< null for a damaged tree, which has been reported
  const Sentence* bad = nullptr;
  std::string set = {};  ///< from a comment `# set = NAME` on the good tree, or else on the bad one

  // Where the good tree starts, even if it is damaged.
  std::string file = {};
  std::uint64_t line = 0;
};

/// Pairs the trees of the job's two treebanks in order, and visits the pairs on this thread. A
/// damaged tree keeps its place. Throws Error, before any visit, if a treebank cannot be read to
/// its end or their numbers of trees differ. The job's shard is ignored, and `visit` must catch
/// UnjudgedTree itself.
void for_each_tree_pair(Job& job, const FeatureFilter& filter,
                        const std::function<void(const TreePair&)>& visit);

}  // namespace pg
