#pragma once

#include "output/figures/layout.hpp"

namespace pg::figures {

/// Places the boxes of `layout`, which have their sizes, from left to right, and adds the strokes.
void place_phrases(const Panel& panel, Layout& layout);

}  // namespace pg::figures
