#include "frontends/cli/terminal.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::cli {
namespace {

using namespace std::chrono_literals;

// Of one kind. Past them, a warning is only counted, and a damaged tree gets one line.
constexpr std::uint64_t most_warnings = 10;
constexpr std::uint64_t most_excerpts = 50;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

Style style_for(bool is_terminal, int descriptor) {
  constexpr std::size_t narrowest = 40;
  Style style;
  style.colour = is_terminal && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  winsize window{};
  if (const auto columns = parse_index(environment("COLUMNS"))) {
    style.width = *columns;
  } else if (is_terminal && ::ioctl(descriptor, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
    style.width = window.ws_col;
  }
  style.width = std::max(style.width, narrowest);
  return style;
}

}  // namespace

Terminal::Terminal()
    : is_terminal_(::isatty(STDERR_FILENO) != 0),
      style_(style_for(is_terminal_, STDERR_FILENO)),
      next_progress_(std::chrono::steady_clock::now() + 500ms) {}

void Terminal::report(const Diagnostic& diagnostic) {
  errors_ += diagnostic.severity == Severity::error ? 1 : 0;
  if (unknown_words_.add(diagnostic)) {
    return;
  }
  const std::uint64_t count = diagnostic.code.empty() ? 0 : ++counts_[diagnostic.code];
  if (diagnostic.severity != Severity::error && count > most_warnings) {
    first_hidden_.try_emplace(diagnostic.code, diagnostic);
  } else if (diagnostic.code == "damaged-tree" && count > most_excerpts) {
    write(render_diagnostic(
        {.file = diagnostic.file, .position = diagnostic.position, .message = diagnostic.message},
        style_));
  } else {
    write(render_diagnostic(diagnostic, style_));
  }
}

Style Terminal::style_of_results(bool go_to_terminal) const {
  return style_for(go_to_terminal, STDOUT_FILENO);
}

void Terminal::tell_person(const std::string& text) {
  if (is_terminal_) {
    write(printable(text) + '\n');
  }
}

void Terminal::show_progress(std::uint64_t count, std::string_view unit) {
  if (!is_terminal_ || environment("TERM") == "dumb" ||
      std::chrono::steady_clock::now() < next_progress_) {
    return;
  }
  write(counted(count, unit) + "…");
  progress_is_shown_ = true;
  next_progress_ = std::chrono::steady_clock::now() + 100ms;
}

void Terminal::clear_progress() {
  if (std::exchange(progress_is_shown_, false)) {
    std::fputs("\r\x1B[K", stderr);
  }
}

void Terminal::finish() {
  clear_progress();
  for (const Diagnostic& error : unknown_words_.errors()) {
    write(render_diagnostic(error, style_));
  }
  for (const auto& [code, first] : first_hidden_) {
    const std::uint64_t others = counts_[code] - most_warnings - 1;
    const std::string rest =
        others > 0 ? fmt::format(" (and {} more of this kind)", with_commas(others)) : "";
    report({.severity = first.severity,
            .file = first.file,
            .position = first.position,
            .message = first.message + rest});
  }
  if (const std::uint64_t damaged = counts_["damaged-tree"]; damaged > 0) {
    note(fmt::format("{} left out of the results",
                     counted(damaged, "damaged tree is", "damaged trees are")));
  }
}

void Terminal::write(const std::string& text) {
  clear_progress();
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace pg::cli
