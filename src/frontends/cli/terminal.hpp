#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "commands/console.hpp"
#include "support/unknown_words.hpp"

namespace pg::cli {

/// Standard error: diagnostics, and on a terminal a line of progress.
class Terminal final : public Console {
 public:
  Terminal();

  void report(const Diagnostic& diagnostic) override;
  std::uint64_t count_errors() const override { return errors_; }
  void tell_person(const std::string& text) override;
  void show_progress(std::uint64_t count, std::string_view unit) override;
  void clear_progress() override;

  /// Colour on a terminal, unless NO_COLOR is set; the width of COLUMNS, or else of the terminal.
  Style style_of_results(bool go_to_terminal) const override;

  /// In interruption.cpp. Pressing Ctrl-C again, a second or more later, does end the process.
  std::atomic<bool>& catch_interruption() override;

  /// Reports the unknown words, and says how many warnings were not shown, and how many trees were
  /// lost.
  void finish();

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

}  // namespace pg::cli
