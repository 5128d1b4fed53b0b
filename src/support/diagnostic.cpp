#include "support/diagnostic.hpp"

#include <array>
#include <system_error>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string one_line_each(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> lines;
  for (const Diagnostic& diagnostic : diagnostics) {
    std::string line = place_name(diagnostic.file, diagnostic.position);
    line += line.empty() ? "" : ": ";
    line += diagnostic.message;
    if (const std::string help = diagnostic.shown_help(); !help.empty()) {
      line += fmt::format(" ({})", help);
    }
    lines.push_back(printable(line));
  }
  return join(lines, "\n");
}

}  // namespace

std::string place_name(std::string_view file, Position position) {
  // Every line of `check` has one, and fmt::format would take several times as long.
  constexpr std::size_t room_for_numbers = 16;
  std::string name;
  name.reserve(file.size() + room_for_numbers);
  name += file;
  if (position.line > 0) {
    name.append(1, ':').append(std::to_string(position.line));
  }
  if (position.line > 0 && position.column > 0) {
    name.append(1, ':').append(std::to_string(position.column));
  }
  return name;
}

Error::Error(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(one_line_each(diagnostics)), diagnostics_(std::move(diagnostics)) {}

Error::Error(std::string message, std::string help)
    : Error(in_file({}, std::move(message), std::move(help))) {}

Error Error::in_file(std::string file, std::string message, std::string help) {
  Diagnostic diagnostic{
      .file = std::move(file), .message = std::move(message), .help = std::move(help)};
  return Error(std::vector<Diagnostic>{std::move(diagnostic)});
}

std::string system_message(int code) {
  return to_lower(std::generic_category().message(code));
}

std::string_view name_of(Severity severity) {
  constexpr std::array<std::string_view, 3> names{"note", "warning", "error"};
  return names.at(static_cast<std::size_t>(severity));
}

std::optional<Severity> severity_named(std::string_view name) {
  for (const Severity severity : {Severity::note, Severity::warning, Severity::error}) {
    if (name_of(severity) == name) {
      return severity;
    }
  }
  return std::nullopt;
}

}  // namespace pg
