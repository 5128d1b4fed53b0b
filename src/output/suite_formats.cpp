#include "output/suite_formats.hpp"

#include <array>

#include <fmt/core.h>

#include "output/json.hpp"
#include "output/xml_text.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string_view test_status_name(TestStatus status) {
  constexpr std::array<std::string_view, 4> names{"passed", "failed", "skipped", "error"};
  return names.at(static_cast<std::size_t>(status));
}

/// "file:line: statement", or the file's name for an error about all of it.
std::string full_test_name(const Suite& suite, const TestResult& test) {
  const std::uint64_t line = test.statement->place.position.line;
  const std::string place = place_name(suite.source.name, {line, 0});
  return line == 0 ? place : fmt::format("{}: {}", place, test_title(suite, test));
}

/// One line, fit for an attribute or for an element's content.
std::string junit_escaped(std::string_view raw) {
  return join(split(xml_text(code_points_of(printable(raw))), '"'), "&quot;");
}

std::string junit_counts(const TestTotals& totals) {
  return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", totals.all(),
                     totals.failed, totals.errors, totals.skipped);
}

std::string junit_case(const Suite& suite, const TestResult& test) {
  std::string xml =
      fmt::format(R"(    <testcase classname="{0}" name="{1}" file="{0}")",
                  junit_escaped(suite.source.name), junit_escaped(full_test_name(suite, test)));
  if (const std::uint64_t line = test.statement->place.position.line; line > 0) {
    xml += fmt::format(" line=\"{}\"", line);
  }
  if (test.status == TestStatus::passed) {
    return xml + "/>\n";
  }
  const std::string_view element =
      test.status == TestStatus::failed ? "failure" : test_status_name(test.status);
  xml += fmt::format(">\n      <{} message=\"{}\">", element, junit_escaped(test.message()));
  const std::string details = test_details(suite, test, Style());
  for (std::string_view rest = details; !rest.empty();) {
    xml += junit_escaped(take_until(rest, '\n')) + '\n';
  }
  return xml + fmt::format("</{}>\n    </testcase>\n", element);
}

/// A bare "#" would start a directive, such as the TODO that excuses a failure.
std::string tap_escaped(std::string_view raw) {
  std::string escaped;
  for (const char byte : printable(raw)) {
    escaped += byte == '#' || byte == '\\' ? "\\" : "";
    escaped += byte;
  }
  return escaped;
}

std::string tap_point(std::uint64_t number, const Suite& suite, const TestResult& test) {
  const std::string point =
      fmt::format("ok {} - {}", number, tap_escaped(full_test_name(suite, test)));
  if (test.status == TestStatus::passed) {
    return point + '\n';
  }
  if (test.status == TestStatus::skipped) {
    return fmt::format("{} # SKIP {}\n", point, tap_escaped(test.remark));
  }
  std::string tap = fmt::format("not {}\n  ---\n  status: {}\n  message: {}\n  ...\n", point,
                                test_status_name(test.status), Json(test.message()).text());
  const std::string details = test_details(suite, test, Style());
  for (std::string_view rest = details; !rest.empty();) {
    const std::string_view line = take_until(rest, '\n');
    tap += line.empty() ? "#\n" : fmt::format("#   {}\n", line);
  }
  return tap;
}

}  // namespace

std::string render_suites_as_junit(std::span<const SuiteResult> results) {
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  xml += fmt::format("<testsuites name=\"propgram\" {}>\n", junit_counts(totals_of(results)));
  for (const SuiteResult& result : results) {
    xml += fmt::format("  <testsuite name=\"{}\" {}>\n", junit_escaped(result.suite->source.name),
                       junit_counts(totals_of({&result, 1})));
    for (const TestResult& test : result.tests) {
      xml += junit_case(*result.suite, test);
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

std::string render_suites_as_tap(std::span<const SuiteResult> results) {
  std::string tap = fmt::format("TAP version 13\n1..{}\n", totals_of(results).all());
  std::uint64_t number = 0;
  for (const SuiteResult& result : results) {
    for (const TestResult& test : result.tests) {
      tap += tap_point(++number, *result.suite, test);
    }
  }
  return tap;
}

std::string render_suites_as_rows(std::span<const SuiteResult> results, OutputFormat format) {
  static constexpr std::array<std::string_view, 7> fields{"file", "line",   "grammar", "kind",
                                                          "test", "status", "message"};
  std::string table = header_row(format, fields);
  for (const SuiteResult& result : results) {
    for (const TestResult& test : result.tests) {
      Row(table, format, fields)
          .text(result.suite->source.name)
          .count(test.statement->place.position.line)
          .text(test.grammar)
          .text(test.statement->keyword_name())
          .text(test_title(*result.suite, test))
          .text(test_status_name(test.status))
          .text(test.message());
    }
  }
  return table;
}

}  // namespace pg
