#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "output/style.hpp"
#include "support/diagnostic.hpp"

namespace pg {

enum class ExitCode {
  nothing_found = 0,
  findings = 1,
  could_not_run = 2,  ///< wrong usage, or input that could not be read, even in part
  interrupted = 130,  ///< by Ctrl-C, with what was finished kept
};

inline ExitCode findings_if(bool has_findings) {
  return has_findings ? ExitCode::findings : ExitCode::nothing_found;
}

/// Where a command sends all but its results. cli::Terminal prints it on standard error.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  virtual ~Console() = default;

  virtual void report(const Diagnostic& diagnostic) = 0;
  virtual std::uint64_t count_errors() const = 0;

  /// A closing remark, which only a person at a terminal needs.
  virtual void tell_person(const std::string& text) = 0;

  virtual void show_progress(std::uint64_t count, std::string_view unit) = 0;
  virtual void clear_progress() = 0;
  virtual Style style_of_results(bool go_to_terminal) const = 0;

  /// From now on, Ctrl-C sets this flag and does not end the process, so that a command can keep
  /// what it has finished. A command that fails sets it too, so as not to wait for its searches.
  virtual std::atomic<bool>& catch_interruption() = 0;

  DiagnosticSink sink() { return std::bind_front(&Console::report, this); }
  bool has_errors() const { return count_errors() > 0; }

  void report_all(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) {
      report(diagnostic);
    }
  }

  void note(std::string message, std::string help = {}) {
    report({.severity = Severity::note, .message = std::move(message), .help = std::move(help)});
  }
};

}  // namespace pg
