#pragma once

#include <vector>

#include "model/tree.hpp"

namespace pg {

/// A leaf that no reading in the lexicon fits.
struct InadmissibleLeaf {
  NodeId node = 0;
  Avm label;
};

/// A leaf that several readings fit.
struct AmbiguousLeaf {
  NodeId node = 0;
  NodeId source_node = 0;
  std::size_t readings = 0;
};

/// A tree as a grammar sees it: with the labels that the grammar gives it, and without the nodes
/// that it ignores.
struct JudgedTree {
  Tree tree;
  std::vector<NodeId> source_nodes = {};  ///< for each node, its number in the file's tree
  std::vector<InadmissibleLeaf> inadmissible = {};
  std::vector<AmbiguousLeaf> ambiguous = {};
};

}  // namespace pg
