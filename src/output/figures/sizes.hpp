#pragma once

// The fonts of a figure, and the room that its parts take, in pixels.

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

}  // namespace pg::figures
