#include "output/style.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

std::string Style::paint(Ink ink, std::string_view text) const {
  if (!colour || ink == Ink::plain || text.empty()) {
    return std::string(text);
  }
  constexpr std::array<std::string_view, 7> codes{"0", "1", "2", "1;31", "32", "1;33", "36"};
  return fmt::format("\x1B[{}m{}\x1B[0m", codes.at(static_cast<std::size_t>(ink)), text);
}

void Style::paint_from(std::size_t begin, Ink ink, std::string& out) const {
  if (colour) {
    out.replace(begin, out.size(), paint(ink, std::string_view(out).substr(begin)));
  }
}

std::string Style::wrap(std::string_view text, std::size_t indent, Ink ink) const {
  const std::string shown = printable(text);
  std::string wrapped;
  std::string line;
  std::size_t column = indent;
  for (const std::string_view word : split_fields(shown, " ")) {
    const std::size_t word_width = display_width(word);
    if (!line.empty() && column + 1 + word_width > width) {
      wrapped.append(paint(ink, line)).append("\n").append(indent, ' ');
      line.clear();
      column = indent;
    }
    column += word_width + (line.empty() ? 0 : 1);
    line.append(line.empty() ? "" : " ").append(word);
  }
  return wrapped + paint(ink, line) + '\n';
}

std::string fitness_text(double fitness) {
  return fmt::format("{:.3f}", fitness < 1 ? std::min(fitness, 0.999) : fitness);
}

}  // namespace pg
