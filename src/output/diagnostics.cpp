#include "output/diagnostics.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "support/unicode.hpp"

namespace pg {
namespace {

std::string shown(std::string text) {
  std::ranges::replace(text, '\t', ' ');
  return printable(text);
}

std::string render_excerpt(const Excerpt& excerpt, std::uint64_t line, Ink ink,
                           const Style& style) {
  const std::string before = shown(excerpt.before);
  const std::string marked = shown(excerpt.marked);
  const std::string number = fmt::format("{:>5}", line);
  const std::string carets(std::max<std::size_t>(display_width(marked), 1), '^');
  return fmt::format("{} {}{}{}\n{} {}{}\n", style.paint(Ink::faint, number + " |"), before, marked,
                     shown(excerpt.after),
                     style.paint(Ink::faint, std::string(number.size(), ' ') + " |"),
                     std::string(display_width(before), ' '), style.paint(ink, carets));
}

}  // namespace

Ink ink_of(Severity severity) {
  constexpr std::array inks{Ink::cyan, Ink::yellow, Ink::red};
  return inks.at(static_cast<std::size_t>(severity));
}

std::string render_diagnostic(const Diagnostic& diagnostic, const Style& style) {
  const Ink ink = ink_of(diagnostic.severity);
  const std::string severity = std::string(name_of(diagnostic.severity)) + ':';
  const std::string place =
      diagnostic.file.empty() ? "propgram" : place_name(diagnostic.file, diagnostic.position);
  std::string text = fmt::format("{} {} {}\n", style.paint(Ink::bold, printable(place) + ':'),
                                 style.paint(ink, severity), printable(diagnostic.message));
  if (diagnostic.excerpt) {
    text += render_excerpt(*diagnostic.excerpt, diagnostic.position.line, ink, style);
  }
  if (const std::string help = diagnostic.shown_help(); !help.empty()) {
    text += fmt::format("  {} {}\n", style.paint(Ink::cyan, "help:"), printable(help));
  }
  return text;
}

}  // namespace pg
