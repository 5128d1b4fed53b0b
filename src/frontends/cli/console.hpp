#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "output/style.hpp"
#include "support/diagnostic.hpp"
#include "support/unknown_words.hpp"

namespace pg::cli {

/// Standard error: diagnostics, and on a terminal a line of progress.
class Console {
 public:
  Console();

  void report(const Diagnostic& diagnostic);
  void report_all(const std::vector<Diagnostic>& diagnostics);
  DiagnosticSink sink();
  void note(std::string message, std::string help = {});

  /// A closing remark, which only a person at a terminal needs.
  void tell_person(const std::string& text);

  void show_progress(std::uint64_t count, std::string_view unit = "tree");
  void clear_progress();

  /// Reports the unknown words, and says how many warnings were not shown, and how many trees were
  /// lost.
  void finish();

  bool has_errors() const { return errors_ > 0; }
  std::uint64_t count_errors() const { return errors_; }

 private:
  void write(const std::string& text);

  bool is_terminal_;
  Style style_;
  std::uint64_t errors_ = 0;
  std::map<std::string, std::uint64_t> counts_;  ///< by code
  std::map<std::string, Diagnostic> first_hidden_;
  UnknownWords unknown_words_;
  std::chrono::steady_clock::time_point next_progress_;
  bool progress_is_shown_ = false;
};

/// Colour on a terminal, unless NO_COLOR is set; the width of COLUMNS, or else of the terminal.
Style style_for(bool is_terminal, int descriptor);

}  // namespace pg::cli
