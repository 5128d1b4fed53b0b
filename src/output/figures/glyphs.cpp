#include "output/figures/glyphs.hpp"

#include <array>

#include <utf8proc.h>

#include "support/escaping.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::figures {
namespace {

struct BlockWidth {
  char32_t first;
  char32_t last;
  double ems;
};

constexpr std::array<BlockWidth, 14> block_widths{{
    {0x01C4, 0x01CC, 1.5},    // digraphs
    {0x0370, 0x058F, 0.82},   // Greek, Cyrillic and Armenian
    {0x0590, 0x05FF, 0.7},    // Hebrew
    {0x0633, 0x0636, 1.25},   // the widest Arabic letters
    {0x0600, 0x08FF, 0.8},    // Arabic and its neighbours
    {0x0B80, 0x0DFF, 1.3},    // the scripts of southern India and Sri Lanka
    {0x0E00, 0x0EFF, 0.8},    // Thai and Lao
    {0x1F00, 0x1FFF, 0.82},   // polytonic Greek
    {0x2018, 0x201F, 0.55},   // quotation marks
    {0x2030, 0x2031, 1.8},    // per mille
    {0x2E3A, 0x2E3B, 3},      // long dashes
    {0xFDF0, 0xFDFD, 4},      // Arabic words in one glyph
    {0x12000, 0x1254F, 2.5},  // cuneiform
    {0x1F000, 0x1FAFF, 1.4},  // emoji
}};

const utf8proc_property_t& properties_of_glyph(char32_t glyph) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(glyph));
}

double ascii_ems(char glyph) {
  const auto is_among = [&](std::string_view glyphs) {
    return glyphs.find(glyph) != std::string_view::npos;
  };
  if (is_among(" ijl.,:;'|/\\")) {
    return 0.35;
  }
  if (is_among("frtIJ!\"()[]-")) {
    return 0.46;
  }
  if (is_among("HNU&")) {
    return 0.89;
  }
  if (is_among("mwMW%@")) {
    return 1.03;
  }
  return (glyph >= 'A' && glyph <= 'Z') || is_among("#+<=>^~") ? 0.82 : 0.64;
}

double glyph_ems(char32_t glyph) {
  if (glyph < 0x80) {
    return ascii_ems(static_cast<char>(glyph));
  }
  const utf8proc_property_t& properties = properties_of_glyph(glyph);
  if (properties.category == UTF8PROC_CATEGORY_MN || properties.category == UTF8PROC_CATEGORY_CF) {
    return 0;
  }
  const double for_capital = properties.category == UTF8PROC_CATEGORY_LU ? 1.25 : 1;
  for (const BlockWidth& block : block_widths) {
    if (glyph >= block.first && glyph <= block.last) {
      return block.ems * for_capital;
    }
  }
  const bool is_latin = glyph < 0x370 || (glyph >= 0x1E00 && glyph < 0x1F00);
  const bool is_ligature = std::u32string_view(U"æœÆŒ").find(glyph) != std::u32string_view::npos;
  return (is_latin && !is_ligature ? 0.7 : 1.05) * for_capital;
}

double glyph_width(char32_t glyph, const Font& font) {
  // Small capitals are much alike in width, where i and m are not.
  const bool is_small_capital = font.is_small_caps && glyph >= 'a' && glyph <= 'z';
  const double ems = is_small_capital ? 0.8 * glyph_ems(glyph - 'a' + 'A') : glyph_ems(glyph);
  return ems * font.size * (font.is_bold ? 1.12 : 1);
}

bool is_noncharacter(char32_t value) {
  return (value & 0xFFFEU) == 0xFFFEU || (value >= 0xFDD0 && value <= 0xFDEF);
}

}  // namespace

std::u32string glyphs_of(std::string_view text) {
  std::u32string glyphs;
  for (const char32_t value : code_points_of(printable(text))) {
    if (is_noncharacter(value)) {
      glyphs += code_points_of(spelled_code_point(value));
    } else {
      glyphs += value;
    }
  }
  return glyphs;
}

double text_width(std::string_view text, const Font& font) {
  double width = 0;
  for (const char32_t glyph : glyphs_of(text)) {
    width += glyph_width(glyph, font);
  }
  return width;
}

std::vector<std::string> break_lines(std::string_view text, const Font& font, double width) {
  std::vector<std::string> lines(1);
  double used = 0;
  for (const std::string_view word : split_fields(text, " ")) {
    if (used > 0 && used + glyph_width(' ', font) + text_width(word, font) > width) {
      lines.emplace_back();
      used = 0;
    }
    for (const char32_t glyph : (used > 0 ? U" " : U"") + glyphs_of(word)) {
      if (used > 0 && used + glyph_width(glyph, font) > width) {
        lines.emplace_back();
        used = 0;
      }
      append_utf8(lines.back(), glyph);
      used += glyph_width(glyph, font);
    }
  }
  return lines;
}

Direction direction_of(char32_t glyph) {
  const auto bidi = properties_of_glyph(glyph).bidi_class;
  if (bidi == UTF8PROC_BIDI_CLASS_R || bidi == UTF8PROC_BIDI_CLASS_AL) {
    return Direction::right_to_left;
  }
  return bidi == UTF8PROC_BIDI_CLASS_L ? Direction::left_to_right : Direction::neutral;
}

bool reads_from_right(std::string_view text) {
  std::size_t from_left = 0;
  std::size_t from_right = 0;
  for (const char32_t glyph : glyphs_of(text)) {
    from_left += direction_of(glyph) == Direction::left_to_right ? 1 : 0;
    from_right += direction_of(glyph) == Direction::right_to_left ? 1 : 0;
  }
  return from_right > from_left;
}

}  // namespace pg::figures
