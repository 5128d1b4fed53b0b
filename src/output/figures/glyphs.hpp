#pragma once

// What can be known of a text's looks without a font.

#include <string>
#include <string_view>
#include <vector>

namespace pg::figures {

struct Font {
  double size = 0;
  bool is_bold = false;
  bool is_italic = false;
  bool is_small_caps = false;
};

/// The code points that are shown for a text. Control characters and noncharacters, which XML
/// cannot hold, are spelled out as `\u{FFFE}`.
std::u32string glyphs_of(std::string_view text);

/// An estimate for wide faces, such as DejaVu Serif and Verdana. Others leave more room.
double text_width(std::string_view text, const Font& font);

/// Breaks a text at spaces, and a word that is too long anywhere.
std::vector<std::string> break_lines(std::string_view text, const Font& font, double width);

enum class Direction { neutral, left_to_right, right_to_left };

Direction direction_of(char32_t glyph);

/// Whether most of its letters are written from the right.
bool reads_from_right(std::string_view text);

}  // namespace pg::figures
