#include "commands/report/report.hpp"

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "commands/report/audit_report.hpp"
#include "frontends/cli/shared_options.hpp"
#include "propgram/propgram.hpp"
#include "sat/available.hpp"

namespace pg::cli {
namespace {

report::Settings report_settings_of(const Arguments& arguments) {
  report::Settings settings{propgram::version(), arguments.count("limit", 1)};
  arguments.forbid_together("audit", "repair");
  if (arguments.has("like") && !arguments.has("audit")) {
    throw arguments.usage_error("--like goes with --audit");
  }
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
  const bool is_audit = arguments.has("audit");
  const std::unique_ptr<const Grammar> grammar =
      is_audit ? optional_grammar_of(arguments, console) : grammar_of(arguments, console);
  if (settings.repair) {
    require_properties(*grammar, "report --repair");
  }
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return is_audit ? report::write_audit_page(grammar.get(), settings, job)
                  : report::write_page(*grammar, nullptr, settings, job);
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .summary = "a treebank's violations as one page, for a browser",
      .usage = "-g GRAMMAR TREEBANK... -o FILE.html",
      .description =
          "Writes one file that needs no network: an overview, the sentences from the worst on, "
          "and each tree drawn with its violations. A reviewer can mark those as errors or as "
          "acceptable, and download the marks as a baseline for `check`. With --audit, which "
          "needs no grammar, it shows the entries of `audit`. Their suggestions, or the repairs of "
          "--repair, can be accepted there, and then made by `repair --apply`.",
      .examples = {"-g ud-french dev.conllu -o dev.html",
                   "-g french.pg corpus/ --repair --limit 200 -o worst.html",
                   "--audit corpus.conllu -o audit.html"},
      .options = {{
                      grammar_option,
                      limit_option,
                      {"audit", '\0', "", "show the first entries of `audit` (500, or --limit N)"},
                      {"like", '\0', "TREEBANK", "with --audit: learn from TREEBANK too", true},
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
