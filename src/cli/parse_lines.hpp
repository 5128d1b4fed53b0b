#pragma once

// What `parse` does alike for both kinds of grammar.

#include <functional>

#include "cli/parse_job.hpp"
#include "figures/illustrator.hpp"
#include "render/parses.hpp"

namespace pg::cli {

struct ParseOutcome {
  bool is_finished = false;  ///< and not cut short by Ctrl-C
  std::vector<Diagnostic> diagnostics;
  std::string text;
  std::vector<figures::Drawing> drawings = {};
};

using LineWork = std::function<ParseOutcome(const SourceLine&)>;

/// Has each line of the job's files worked on, and puts the outcomes out in order. Each thread
/// calls `make_work` once. `trees` is about how many a sentence gets.
ExitCode parse_lines(const Arguments& arguments, Console& console, ParseJob& job,
                     const std::optional<figures::Settings>& figure_settings,
                     std::string_view header, std::size_t trees,
                     const std::function<LineWork()>& make_work);

/// The product, the format and whether to count. Throws Error for options that conflict.
ParseView basic_view_of(const Arguments& arguments, const ParseJob& job);

Diagnostic incomplete_search(const SourceLine& line, const std::string& obstacle,
                             const ParseView& view);
Diagnostic no_figure(const SourceLine& line);

/// `parse` with a rule grammar.
ExitCode parse_with_rules(const Arguments& arguments, Console& console, ParseJob& job,
                          const std::optional<figures::Settings>& figure_settings);

}  // namespace pg::cli
