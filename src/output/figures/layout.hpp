#pragma once

// The sizes of the parts of a panel, and where they go, in pixels from its top left corner.

#include <vector>

#include "output/figures/figure.hpp"
#include "output/figures/glyphs.hpp"

namespace pg::figures {

constexpr Font title_font{.size = 14};
constexpr Font word_font{.size = 14};
constexpr Font mark_font{.size = 10, .is_bold = true};
constexpr Font relation_font{.size = 10};
constexpr Font tag_font{.size = 8};
constexpr Font name_font{.size = 10, .is_small_caps = true};

constexpr Font value_font(bool is_stressed) {
  return {.size = 10, .is_bold = is_stressed, .is_italic = true};
}

constexpr double line_height = 20;  ///< of a title and of a word
constexpr double attribute_height = 13;
constexpr double bracket_room = 5;  ///< between a matrix's bracket and its text
constexpr double column_gap = 12;   ///< between neighbouring labels or words

struct MatrixSize {
  double names = 0;  ///< with the gap that follows them
  double width = 0;
  double height = 0;
};

MatrixSize size_of(const std::vector<Attribute>& matrix);
double height_of(const Attribute& row);

/// With the gap that follows its box; 0 where the row has none.
double tag_width(const Attribute& row);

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

/// A layout for each panel.
std::vector<Layout> lay_out(const Figure& figure);

/// Whether the panels are narrow enough to stand side by side on a page.
bool fit_side_by_side(const std::vector<Layout>& layouts);

// Each places the boxes of `layout`, which have their sizes, from left to right, and adds the
// strokes. They are in phrase_layout.cpp and arc_layout.cpp.
void place_phrases(const Panel& panel, Layout& layout);
void place_arcs(const Panel& panel, Layout& layout);

/// For arcs between words, how high each must go, from 1, to clear those under it.
std::vector<std::size_t> arc_levels(const std::vector<Arrow>& arcs);

/// The arcs from mothers to their daughters.
std::vector<Arrow> arcs_of(const Panel& panel);

}  // namespace pg::figures
