#pragma once

#include <cstddef>
#include <vector>

#include "model/tree.hpp"

namespace pg {

/// The part of a tree that one drawing shows.
struct Figure {
  struct Item {
    NodeId node = 0;
    std::size_t depth = 0;
    std::size_t fold = 0;  ///< the number of the figure that shows what is below; 0 if this does
  };

  std::size_t number = 0;  ///< 0 for the top of the tree
  std::size_t part = 1;    ///< a phrase with too many daughters is drawn a few at a time
  std::size_t parts = 1;
  std::vector<Item> items;  ///< in preorder
};

constexpr std::size_t gap_between_sisters = 2;

/// Cuts a tree into figures no wider than `width`. A subtree that does not fit is folded, and gets
/// a figure of its own. `own_widths` are those of the nodes' labels, and of the leaves' words.
std::vector<Figure> fold_to_width(const Tree& tree, const std::vector<std::size_t>& own_widths,
                                  std::size_t width);

}  // namespace pg
