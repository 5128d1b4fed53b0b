#pragma once

#include <optional>
#include <vector>

#include "analysis/assessment.hpp"
#include "analysis/regress/characterization.hpp"
#include "output/json.hpp"

namespace pg::report {

/// A tree as its file has it, with what one grammar says of it. page/types.js explains the parts.
struct JudgedView {
  /// The page holds each distinct label, word and local tree once.
  struct Node {
    Json label;
    Json word_or_local_tree;
    bool is_leaf = false;
  };

  struct Violation {
    std::size_t row = 0;  ///< of its constraint's group, in the overview
    std::vector<NodeId> nodes;
    std::uint32_t offset = 0;
    std::optional<Position> position = {};
    bool is_changed = false;
  };

  std::vector<Node> nodes;
  std::vector<std::uint32_t> order;  ///< empty where the sentence has its leaves in preorder
  Verdict verdict;
  Characterization characterization;
  std::vector<Violation> violations;  ///< one for each of the characterization's listed violations
};

/// All but the characterization.
JudgedView view_of(const Assessment& assessment);

}  // namespace pg::report
