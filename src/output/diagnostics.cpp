#include "output/diagnostics.hpp"

#include <algorithm>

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

std::pair<std::string_view, Ink> look_of(Severity severity) {
  switch (severity) {
    case Severity::note:
      return {"note:", Ink::cyan};
    case Severity::warning:
      return {"warning:", Ink::yellow};
    case Severity::error:
      break;
  }
  return {"error:", Ink::red};
}

}  // namespace

std::string render_diagnostic(const Diagnostic& diagnostic, const Style& style) {
  const auto [severity, ink] = look_of(diagnostic.severity);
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
