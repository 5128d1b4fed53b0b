#include "output/held_annotations.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg {
namespace {

// GitHub's limits: the annotations of one level that it shows for a step, and the results that it
// accepts and that it shows for a run.
constexpr std::size_t most_annotations = 10;
constexpr std::size_t most_sarif_results = 25'000;
constexpr std::size_t most_sarif_results_shown = 5000;

}  // namespace

void HeldAnnotations::add(std::string_view line, Lines& lines) const {
  if (++lines.count <= (format_ == Format::github ? most_annotations : most_sarif_results)) {
    lines.kept.emplace_back(line);
  }
}

void HeldAnnotations::add_finding(std::string_view line, Severity severity) {
  add(line, findings_.at(static_cast<std::size_t>(severity)));
}

void HeldAnnotations::add_input_error(std::string_view line) {
  add(line, input_errors_);
}

std::vector<std::string> HeldAnnotations::lines() const {
  std::vector<std::string> lines = input_errors_.kept;
  for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
    std::size_t room = most_sarif_results - lines.size();
    if (format_ == Format::github) {
      // One notice is kept for the note on what is left out.
      const std::size_t notices = severity == Severity::note ? 1 : 0;
      room = most_annotations - (severity == Severity::error ? lines.size() : notices);
    }
    const std::vector<std::string>& kept = findings_.at(static_cast<std::size_t>(severity)).kept;
    std::copy_n(kept.begin(), std::min(kept.size(), room), std::back_inserter(lines));
  }
  return lines;
}

std::vector<std::string> HeldAnnotations::notes() const {
  const std::size_t shown = lines().size();
  const std::size_t listed = shown - input_errors_.kept.size();
  std::uint64_t findings = 0;
  for (const Lines& of_severity : findings_) {
    findings += of_severity.count;
  }
  std::vector<std::string> left_out;
  if (input_errors_.count > input_errors_.kept.size()) {
    left_out.push_back(fmt::format("{} of {} errors in the input",
                                   with_commas(input_errors_.count - input_errors_.kept.size()),
                                   with_commas(input_errors_.count)));
  }
  if (findings > listed) {
    left_out.push_back(
        fmt::format("{} of {}", with_commas(findings - listed), counted(findings, "finding")));
  }
  std::vector<std::string> notes;
  if (!left_out.empty()) {
    notes.push_back(fmt::format(
        "this list leaves out {}, since GitHub takes only {}; --format text lists them all",
        join(left_out, " and "),
        format_ == Format::github ? fmt::format("{} of each level", most_annotations)
                                  : with_commas(most_sarif_results)));
  }
  if (shown > most_sarif_results_shown) {
    notes.push_back(fmt::format("GitHub shows only {} of the {} results in this log",
                                with_commas(most_sarif_results_shown), with_commas(shown)));
  }
  return notes;
}

}  // namespace pg
