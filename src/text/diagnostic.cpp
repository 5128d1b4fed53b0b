#include "text/diagnostic.hpp"

#include <system_error>

#include <fmt/core.h>

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

std::string one_line_each(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> lines;
  for (const Diagnostic& diagnostic : diagnostics) {
    std::string line = place_name(diagnostic.file, diagnostic.position);
    line += line.empty() ? "" : ": ";
    line += diagnostic.message;
    if (!diagnostic.help.empty()) {
      line += fmt::format(" ({})", diagnostic.help);
    }
    lines.push_back(printable(line));
  }
  return join(lines, "\n");
}

}  // namespace

std::string place_name(std::string_view file, Position position) {
  if (position.line == 0) {
    return std::string(file);
  }
  if (position.column == 0) {
    return fmt::format("{}:{}", file, position.line);
  }
  return fmt::format("{}:{}:{}", file, position.line, position.column);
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

}  // namespace pg
