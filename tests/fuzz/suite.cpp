#include <algorithm>

#include "analysis/suite/read_suite.hpp"
#include "checks.hpp"
#include "commands/load_grammar.hpp"
#include "commands/test/runner.hpp"
#include "output/suite_formats.hpp"
#include "support/strings.hpp"

namespace pg::fuzz {
namespace {

constexpr const char* grammar_text = R"(feature num = sg | pl
NP { linearity D < N @name order; uniqueness D; agreement D[num=?n] ~ N[num=?n] }
lexicon open { a: D[num=sg] })";

void ignore(const Diagnostic&) {}

void check_tap(const std::vector<SuiteResult>& results) {
  const std::string tap = render_suites_as_tap(results);
  const std::vector<std::string_view> lines = split(tap, '\n');
  const auto count_lines = [&](std::string_view start) {
    return static_cast<std::uint64_t>(std::ranges::count_if(
        lines, [&](std::string_view line) { return line.starts_with(start); }));
  };
  const TestTotals totals = totals_of(results);
  require(totals.all() > 0, "a suite has a test or an error");
  require(count_lines("ok") == totals.passed + totals.skipped &&
              count_lines("not ok") == totals.failed + totals.errors,
          "TAP has one line for each result", tap);
}

void check_suite(SourceText source) {
  std::vector<Suite> suites{parse_suite(std::move(source), ignore)};
  // The input must not choose files to open.
  for (Statement& statement : suites.front().statements) {
    if (statement.keyword == Statement::Keyword::snapshot) {
      statement.errors.push_back({.message = "snapshots are not run"});
    }
  }
  SuiteRunner runner(suites, {.report = ignore, .read = [](const std::string&, const FileOpener&) {
                                return load_grammar_text(grammar_text);
                              }});
  const std::vector<SuiteResult> results = runner.run();
  check_tap(results);
  render_suites_as_junit(results);
}

}  // namespace
}  // namespace pg::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pg::SourceText source;
  try {
    source = pg::read_text(pg::open_memory(std::string(data, data + size)), "fuzz.pgtest");
  } catch (const pg::Error&) {
    return 0;
  }
  pg::fuzz::check_suite(std::move(source));
  return 0;
}
