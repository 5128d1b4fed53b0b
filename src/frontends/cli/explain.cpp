#include "commands/explain.hpp"

#include "frontends/cli/figure_options.hpp"

namespace pg::cli {
namespace {

Selection selection_of(const Arguments& arguments) {
  const std::string name = arguments.choice("instances");
  if (name == "violated") {
    return Selection::violated;
  }
  return name == "pertinent" ? Selection::pertinent : Selection::all;
}

ExitCode run_explain(const Arguments& arguments, Console& console) {
  refuse_options_in_shard(arguments, {"id"});
  std::optional<figures::Settings> figures = figure_settings_of(arguments, {"instances"});
  const ExplainSettings settings{figures ? OutputFormat::text : format_of(arguments),
                                 selection_of(arguments), max_instances_of(arguments),
                                 arguments.values("id"), arguments.has("violating")};
  if (figures) {
    figures->limit = settings.limit;
  }
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()},
                   figures);
  explain_trees(*grammar, settings, job);
  return ExitCode::nothing_found;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .summary = "each tree drawn, and why each property fails",
      .usage = "-g GRAMMAR TREEBANK... [--id ID]",
      .description =
          "Draws each tree with its offending nodes marked. For each violation it says what "
          "failed, and quotes the words and the line of the grammar. A tree wider than the "
          "terminal, or than COLUMNS, goes on in numbered figures. svg and latex give figures for "
          "a paper, and the other formats a row for each instance.",
      .examples = {"-g french.pg dev.ptb --id 12",
                   "-g french.pg --tree '(NP (N pomme) (D la))' --instances all",
                   "-g french.pg dev.ptb --violating --format svg -o figures/"},
      .options = {{
                      grammar_option,
                      {"id", '\0', "ID", "only the tree with this id", true},
                      {"violating", '\0', "", "only the trees that are not strong models"},
                      choice_option("instances", "WHICH", "violated pertinent all",
                                    "list the violated (the default), pertinent or all"),
                      max_instances_option,
                      shard_option,
                  },
                  figure_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_explain,
  };
}

}  // namespace pg::cli
