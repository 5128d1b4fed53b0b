#include "commands/check.hpp"

#include <array>
#include <utility>

#include <fmt/core.h>

#include "frontends/cli/shared_options.hpp"
#include "propgram/propgram.hpp"

namespace pg::cli {
namespace {

constexpr Option fail_on_option =
    choice_option("fail-on", "SEVERITY", "error warning note",
                  "exit with 1 for a violation of this severity or a graver one: error (the "
                  "default), warning or note");

ExitCode run_check(const Arguments& arguments, Console& console) {
  for (const std::string_view option :
       {"baseline", "max-instances", "format", "output", "rank", "group", "fail-on"}) {
    arguments.forbid_together("write-baseline", option);
  }
  arguments.forbid_together("baseline", "max-instances");
  refuse_options_in_shard(arguments, {"rank", "group", "baseline", "write-baseline"});
  if (arguments.value("format") == "sarif") {
    refuse_in_shard(arguments, "--format sarif", "use a format with a line for each violation");
  }
  refuse_baseline_from_standard_input(arguments);
  constexpr std::array gravest_first{Severity::error, Severity::warning, Severity::note};
  const CheckSettings settings{
      .format = arguments.choice_as<FindingFormat>(finding_format_option),
      .arrangement = {arguments.has("rank"), arguments.has("group")},
      .limit = max_instances_of(arguments),
      .baseline = arguments.value("baseline"),
      .new_baseline = arguments.value("write-baseline"),
      .is_selection = arguments.has("only") || arguments.has("skip"),
      .has_only = arguments.has("only"),
      .fail_on = gravest_first.at(arguments.choice_as<std::size_t>(fail_on_option)),
      .version = propgram::version()};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return check(*grammar, settings, job);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "a line for each violation, as a linter gives",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Prints each violated instance and each inadmissible leaf as `file:line:column: message "
          "[property]`, which editors can jump to. Exits with 1 if any is an error.",
      .examples = {"-g french.pg dev.ptb", "-g ud-french corpus.conllu --rank --group",
                   "-g french.pg dev.ptb --only agreement --format jsonl",
                   "-g french.pg corpus/ --baseline known.baseline --format github"},
      .options =
          {{
               grammar_option,
               {"rank", '\0', "",
                "put the likeliest errors first: those of heavy properties that nearly always "
                "hold"},
               {"group", '\0', "",
                "fold the violations of one property with the same local tree into one entry"},
               {"baseline", '\0', "FILE", "report only the violations that FILE does not record"},
               {"write-baseline", '\0', "FILE",
                "record today's violations in FILE, and exit with 0"},
               fail_on_option,
               max_instances_option,
               finding_format_option,
               output_option,
               shard_option,
           },
           selection_options(),
           treebank_options()},
      .run = run_check,
  };
}

}  // namespace pg::cli
