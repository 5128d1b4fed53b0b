#include "output/suite_text.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "output/comparison.hpp"
#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::size_t detail_indent = 2;

std::string indented_lines(std::string_view lines) {
  std::string text;
  while (!lines.empty()) {
    const std::string_view line = take_until(lines, '\n');
    text.append(line.empty() ? 0 : detail_indent, ' ').append(line).append("\n");
  }
  return text;
}

std::string numbered_lines(const Suite& suite, const Stretch& place, const Style& style) {
  constexpr std::size_t most_lines = 12;
  constexpr std::size_t widest = 200;
  const std::vector<std::string_view> lines = split(suite.text_of(place), '\n');
  std::string text;
  for (std::size_t index = 0; index < std::min(lines.size(), most_lines + 1); ++index) {
    std::string line(index == 0 ? place.position.column - 1 : 0, ' ');
    line += index < most_lines ? lines[index] : "…";
    std::ranges::replace(line, '\t', ' ');
    const std::string number = fmt::format("{:>5} |", place.position.line + index);
    text +=
        fmt::format("{} {}\n", style.paint(Ink::faint, number), shorten(printable(line), widest));
  }
  return text;
}

std::string failure_in_full(const Suite& suite, const TestResult& test, const Style& style) {
  const Stretch& place = test.statement->place;
  Style narrower = style;
  narrower.width -= detail_indent;
  constexpr std::string_view expected = "expected: ";
  std::string body =
      fmt::format("{}{}found:    {}", expected, narrower.wrap(test.expected, expected.size()),
                  narrower.wrap(test.found, expected.size()));
  if (test.mismatch) {
    body += '\n' + render_comparison(test.mismatch->edits, test.mismatch->comparison, narrower);
    body += "\nIf this is as intended, `propgram test --update` records it.\n";
  } else {
    body += test.explain_culprits(narrower);
  }
  const std::string name = printable(place_name(suite.source.name, place.position));
  return fmt::format("{} {}\n{}{}", style.paint(Ink::bold, name + ':'),
                     style.paint(Ink::red, "failed"), numbered_lines(suite, place, style),
                     indented_lines(body));
}

std::string totals_line(const std::string& name, const TestTotals& totals, const Style& style) {
  std::vector<std::string> parts{with_commas(totals.passed) + " passed"};
  if (totals.failed > 0) {
    parts.push_back(with_commas(totals.failed) + " failed");
  }
  if (totals.skipped > 0) {
    parts.push_back(with_commas(totals.skipped) + " skipped");
  }
  if (totals.errors > 0) {
    parts.push_back(counted(totals.errors, "error"));
  }
  const Ink ink = totals.failed + totals.errors > 0 ? Ink::red : Ink::green;
  return fmt::format("{}: {}\n", printable(name), style.paint(ink, join(parts, ", ")));
}

}  // namespace

std::string test_title(const Suite& suite, const TestResult& test) {
  constexpr std::size_t widest = 160;
  const std::string_view text = suite.text_of(test.statement->place);
  return shorten(join(split_fields(text, " \t\n"), " "), widest);
}

std::string test_details(const Suite& suite, const TestResult& test, const Style& style) {
  if (test.status == TestStatus::failed) {
    return failure_in_full(suite, test, style);
  }
  std::string text;
  for (const Diagnostic& error : test.errors) {
    text += render_diagnostic(error, style);
  }
  return text;
}

std::string render_suites_as_text(std::span<const SuiteResult> results, const Style& style) {
  std::string failures;
  std::string summary;
  for (const SuiteResult& result : results) {
    const std::string& name = result.suite->source.name;
    for (const TestResult& test : result.tests) {
      if (test.status == TestStatus::failed) {
        failures += test_details(*result.suite, test, style) + '\n';
      } else if (test.status == TestStatus::passed && !test.remark.empty()) {
        const std::string place = place_name(name, test.statement->place.position);
        summary += printable(fmt::format("{}: {}", place, test.remark)) + '\n';
      }
    }
    summary += totals_line(name, totals_of({&result, 1}), style);
  }
  if (results.size() > 1) {
    summary += totals_line(counted(results.size(), "suite"), totals_of(results), style);
  }
  return failures + summary;
}

}  // namespace pg
