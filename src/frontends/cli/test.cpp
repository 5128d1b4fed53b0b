#include "analysis/suite/read_suite.hpp"
#include "commands/overwriting.hpp"
#include "commands/results.hpp"
#include "commands/test/runner.hpp"
#include "frontends/cli/shared_options.hpp"
#include "output/suite_coverage.hpp"
#include "output/suite_formats.hpp"

namespace pg::cli {
namespace {

std::vector<Suite> suites_of(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& paths = arguments.operands();
  if (paths.empty()) {
    throw arguments.usage_error(
        "no suite is given: name a file or a folder, or - for standard input");
  }
  require_one_standard_input(arguments, paths);
  return read_suites(paths, console.sink(), empty_corpus_of(arguments).dialect);
}

std::string suite_report(const Arguments& arguments, const std::string& format,
                         const std::vector<SuiteResult>& results, const Style& style) {
  if (format == "text") {
    return render_suites_as_text(results, style);
  }
  if (format == "junit") {
    return render_suites_as_junit(results);
  }
  if (format == "tap") {
    return render_suites_as_tap(results);
  }
  return render_suites_as_rows(results, format_of(arguments));
}

ExitCode run_test(const Arguments& arguments, Console& console) {
  const std::string format = arguments.choice("format");
  // A snapshot of part of a grammar would fail the next full run.
  arguments.forbid_together("update", "only");
  arguments.forbid_together("update", "skip");
  const SuiteSettings settings{.report = console.sink(),
                               .only = arguments.values("only"),
                               .skip = arguments.values("skip"),
                               .threads = threads_of(arguments),
                               .update = arguments.has("update"),
                               .all_changes = arguments.has("all"),
                               .reading = empty_corpus_of(arguments)};
  const std::vector<Suite> suites = suites_of(arguments, console);
  SuiteRunner runner(suites, settings);
  const std::string path = output_path_of(arguments);
  refuse_to_overwrite_suites(path, suites, runner.source_files());
  Results output(path, console);
  output.ignore_closed_pipe();
  const Style& style = output.style();

  const std::vector<SuiteResult> results = runner.run();
  std::string report = suite_report(arguments, format, results, style);
  for (const TestedGrammar* tested : runner.grammars()) {
    if (arguments.has("coverage") && format == "text") {
      report += '\n' + render_coverage(*tested->grammar, tested->tally, style);
    } else if (arguments.has("coverage")) {
      console.report_all(coverage_notes(*tested->grammar, tested->tally));
    }
  }
  output.write(report);
  output.finish();
  return findings_if(totals_of(results).failed > 0);
}

}  // namespace

Command test_command() {
  return {
      .name = "test",
      .summary = "run a grammar's regression suites",
      .usage = "SUITE...",
      .description =
          "Runs .pgtest files, and those below folders. A suite names its grammar with `grammar "
          "\"my.pg\"`. Its tests are `good TREE`, `bad TREE`, `bad TREE violates ID, ID`, `rank "
          "TREE > TREE` and `snapshot \"dev.ptb\" \"dev.snap\"`. Exits with 1 if a test fails, "
          "and with 2 if one cannot be run.",
      .examples = {"french.pgtest --coverage", "french.pgtest --update",
                   "grammars --format junit -o results.xml"},
      .options = {{
                      {"coverage", '\0', "",
                       "list the properties that no test violates, or none satisfies"},
                      {"update", '\0', "", "record the snapshots anew"},
                      {"all", '\0', "", "show every tree that differs from a snapshot"},
                      choice_option("format", "FORMAT", "text junit tap jsonl tsv csv",
                                    "text (the default), junit, tap, jsonl, tsv or csv"),
                      output_option,
                      {"jobs", 'j', "N", "use N threads for snapshots (by default, all cores)"},
                  },
                  selection_options(),
                  reading_options()},
      .run = run_test,
  };
}

}  // namespace pg::cli
