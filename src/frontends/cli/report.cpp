#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "frontends/cli/report_run.hpp"
#include "propgram/propgram.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

report::Settings report_settings_of(const Arguments& arguments) {
  report::Settings settings{limit_of(arguments)};
  if (arguments.has("repair")) {
    require_z3("report --repair");
    RepairSettings& repair = settings.repair.emplace();
    repair.request.kinds = EditKinds::parse(arguments.value("edits").value_or("tree"));
    repair.timeout = arguments.seconds("timeout").value_or(repair.timeout);
  } else if (arguments.has("edits") || arguments.has("timeout")) {
    throw arguments.usage_error("--edits and --timeout go with --repair");
  }
  return settings;
}

ExitCode run_report(const Arguments& arguments, Console& console) {
  const report::Settings settings = report_settings_of(arguments);
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  if (settings.repair) {
    require_properties(*grammar, "report --repair");
  }
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(*grammar));
  report::Report report(*grammar, nullptr, settings);
  write_report(report, job, arguments, console);
  job.warn_of_misfits(report.survey());
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace

std::size_t limit_of(const Arguments& arguments) {
  return arguments.count("limit", 1).value_or(report::default_limit);
}

void write_report(report::Report& report, Job& job, const Arguments& arguments, Console& console) {
  if (job.results().go_to_terminal()) {
    throw Error("a page is for a browser, and not for the terminal", "add -o report.html");
  }
  job.run(report.features_read(), [&] { return report.make_worker(); });
  if (job.failed()) {
    return;
  }
  job.results().write(
      report.page({std::string(propgram::version()), job.treebank_names(), console.count_errors()},
                  threads_of(arguments),
                  [&](std::uint64_t trees) { console.show_progress(trees, "drawing"); }));
  console.clear_progress();
  if (report.held() < report.eligible()) {
    console.note(fmt::format("the page holds the worst {} of {}, and its overview counts them all",
                             with_commas(report.held()), counted(report.eligible(), "tree")),
                 "--limit N holds more");
  }
}

Command report_command() {
  return {
      .name = "report",
      .summary = "a treebank's violations as one page, for a browser",
      .usage = "-g GRAMMAR TREEBANK... -o FILE.html",
      .description =
          "Writes one file that needs no network: an overview, the sentences from the worst on, "
          "and each tree drawn with its violations. A reviewer can mark those as errors or as "
          "acceptable, and download the marks as a baseline for `check`.",
      .examples = {"-g ud-french dev.conllu -o dev.html",
                   "-g french.pg corpus/ --repair --limit 200 -o worst.html"},
      .options = {{
                      grammar_option,
                      limit_option,
                      {"repair", '\0', "", "show the best repair beside each tree"},
                      {"edits", '\0', "LIST", "with --repair: these kinds of edit (tree)"},
                      {"timeout", '\0', "SECONDS", "with --repair: the most time for a tree (5)"},
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_report,
  };
}

}  // namespace pg::cli
