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

std::string render_diagnostic(const Diagnostic& diagnostic, const Style& style) {
  // In the order of Severity.
  constexpr std::array looks{std::pair("note:", Ink::cyan), std::pair("warning:", Ink::yellow),
                             std::pair("error:", Ink::red)};
  const auto [severity, ink] = looks.at(static_cast<std::size_t>(diagnostic.severity));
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
