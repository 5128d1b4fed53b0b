#pragma once

#include "treebank/kept_tree.hpp"

namespace pg::python {

/// A kept tree that is ready to be judged, with every feature. Nothing may add to its table of
/// labels, so that any thread can look at it.
struct HeldTree : KeptTree {
  explicit HeldTree(const Sentence& sentence) : KeptTree(sentence), tree(sentence.tree) {}

  Tree tree;
};

}  // namespace pg::python
