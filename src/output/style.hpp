#pragma once

#include <string>
#include <string_view>

namespace pg {

enum class Ink { plain, bold, faint, red, green, yellow, cyan };

/// How text for people is shown.
struct Style {
  bool colour = false;
  std::size_t width = 100;

  /// `text` must be printable.
  std::string paint(Ink ink, std::string_view text) const;

  /// Paints the end of `out`, from `begin` on. Without colour that costs nothing.
  void paint_from(std::size_t begin, Ink ink, std::string& out) const;

  /// Makes a text printable and breaks it at spaces into lines that fit, each ending in a newline.
  /// The first line goes on from column `indent`; the others are indented to it.
  std::string wrap(std::string_view text, std::size_t indent, Ink ink = Ink::plain) const;
};

/// To three decimals, except that only 1 shows as 1.000.
std::string fitness_text(double fitness);

}  // namespace pg
