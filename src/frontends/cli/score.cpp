#include "commands/score.hpp"

#include <fmt/core.h>

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

constexpr Option order_option =
    choice_option("order", "FIELD", "fitness penalty",
                  "with --worst, the lowest fitness (the default) or the highest penalty");

ScoreView score_view_of(const Arguments& arguments) {
  if (arguments.has("order") && !arguments.has("worst")) {
    throw Error("--order says which trees are the worst, and needs --worst", "add --worst N");
  }
  arguments.forbid_together("summary", "worst");
  arguments.forbid_together("summary", "by");
  if (const std::string unit = arguments.choice("by"); unit != "tree") {
    arguments.forbid_together("by", "worst");
    return unit == "property" ? ScoreView::properties : ScoreView::trees_and_properties;
  }
  if (arguments.has("summary")) {
    return ScoreView::summary;
  }
  return arguments.has("worst") ? ScoreView::worst : ScoreView::trees;
}

ExitCode run_score(const Arguments& arguments, Console& console) {
  refuse_options_in_shard(arguments, {"worst"});
  const ScoreSettings settings{
      format_of(arguments), score_view_of(arguments), arguments.count("worst", 1).value_or(1),
      arguments.fraction("min-fitness"), arguments.choice_as<ScoreOrder>(order_option)};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return score(*grammar, settings, job);
}

}  // namespace

Command score_command() {
  return {
      .name = "score",
      .summary = "a row of counts, fitness and penalty for each tree",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Counts the property instances of each tree: how many are pertinent, and how many of "
          "those are satisfied or violated. Fitness is satisfied over pertinent, and penalty is "
          "the summed weight of the violations. A treebank is a "
          "file, a folder, or - for standard input.",
      .examples = {"-g french.pg dev.ptb --worst 10",
                   "-g french.pg corpus/ --by property --format tsv",
                   "-g french.pg dev.ptb --by tree,property --format csv"},
      .options = {{
                      grammar_option,
                      {"summary", '\0', "", "one row for the whole run"},
                      choice_option(
                          "by", "UNIT", "tree property tree,property",
                          "a row for each tree (the default), property, or tree,property"),
                      {"worst", '\0', "N", "only the N worst trees, worst first"},
                      order_option,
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
