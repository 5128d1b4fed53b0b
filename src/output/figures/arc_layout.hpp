#pragma once

#include <vector>

#include "output/figures/layout.hpp"

namespace pg::figures {

/// Places the boxes of `layout`, which have their sizes, from left to right, and adds the strokes.
void place_arcs(const Panel& panel, Layout& layout);

/// For arcs between words, how high each must go, from 1, to clear those under it.
std::vector<std::size_t> arc_levels(const std::vector<Arrow>& arcs);

/// The arcs from mothers to their daughters.
std::vector<Arrow> arcs_of(const Panel& panel);

}  // namespace pg::figures
