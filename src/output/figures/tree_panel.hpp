#pragma once

#include <map>

#include "analysis/assessment.hpp"
#include "output/figures/figure.hpp"

namespace pg::figures {

/// What sets a node apart.
struct Emphasis {
  std::vector<Mark> marks;
  FeatureNames shown;
  FeatureNames stressed;  ///< and shown
};

/// By node of the tree as the file has it.
using Emphases = std::map<NodeId, Emphasis>;

/// Makes panels of the trees that one grammar judges.
class PanelMaker {
 public:
  PanelMaker(const Grammar& grammar, FeatureChoice features);

  /// All nodes of the file's tree. They have the labels that are judged, and the violations have
  /// the numbers that `explain` gives them.
  Panel panel_of(const Assessment& assessment, Emphases emphases = {}) const;

 private:
  FeatureChoice features_;
  FeatureNames worth_showing_;  ///< on every node, under `tested`
};

}  // namespace pg::figures
