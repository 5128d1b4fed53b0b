#pragma once

// Where the parts of a panel go, in pixels from its top left corner.

#include <vector>

#include "output/figures/figure.hpp"
#include "output/figures/sizes.hpp"

namespace pg::figures {

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double x = 0;  ///< of its middle
  double top = 0;
  double width = 0;
  double height = 0;

  double bottom() const { return top + height; }
};

struct Stroke {
  enum class Kind {
    branch,  ///< straight lines through the points
    stem,    ///< the same, from a leaf to its word
    arc,     ///< up or down, across, and back, with a head at the last of its points
    curve,   ///< through two control points, with a head
  };

  Kind kind = Kind::branch;
  std::vector<Point> points;
  bool is_arrow = false;  ///< one of the panel's arrows
  bool is_faint = false;
};

/// No two boxes overlap. Each list has one for each node, which is empty where there is no text.
struct Layout {
  double width = 0;
  double height = 0;
  std::vector<Box> labels;  ///< a title, with its marks and matrix
  std::vector<Box> words;
  std::vector<Box> relations;
  std::vector<Stroke> strokes;
};

Layout lay_out(const Panel& panel);
std::vector<Layout> lay_out(const Figure& figure);

/// Whether the panels are narrow enough to stand side by side on a page.
bool fit_side_by_side(const std::vector<Layout>& layouts);

}  // namespace pg::figures
