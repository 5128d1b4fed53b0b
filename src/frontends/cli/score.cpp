#include "commands/score.hpp"

#include <fmt/core.h>

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ScoreView score_view_of(const Arguments& arguments) {
  arguments.forbid_together("summary", "worst");
  arguments.forbid_together("summary", "by");
  if (arguments.choice("by") == "property") {
    arguments.forbid_together("by", "worst");
    return ScoreView::properties;
  }
  if (arguments.has("summary")) {
    return ScoreView::summary;
  }
  return arguments.has("worst") ? ScoreView::worst : ScoreView::trees;
}

ExitCode run_score(const Arguments& arguments, Console& console) {
  refuse_options_in_shard(arguments, {"worst"});
  const ScoreSettings settings{format_of(arguments), score_view_of(arguments),
                               arguments.count("worst", 1).value_or(1),
                               arguments.fraction("min-fitness")};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return score(*grammar, settings, job);
}

}  // namespace

Command score_command() {
  return {
      .name = "score",
      .summary = "a row of counts and fitness for each tree",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Counts the property instances of each tree: how many are pertinent, and how many of "
          "those are satisfied or violated. Fitness is satisfied over pertinent. A treebank is a "
          "file, a folder, or - for standard input.",
      .examples = {"-g french.pg dev.ptb --worst 10",
                   "-g french.pg corpus/ --by property --format tsv"},
      .options = {{
                      grammar_option,
                      {"summary", '\0', "", "one row for the whole run"},
                      choice_option("by", "UNIT", "tree property",
                                    "a row for each tree (the default) or property"),
                      {"worst", '\0', "N", "only the N least fit trees, worst first"},
                      {"min-fitness", '\0', "X", "exit with 1 if any tree's fitness is below X"},
                      format_option,
                      output_option,
                      shard_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_score,
  };
}

}  // namespace pg::cli
