#include <memory>
#include <vector>

#include <fmt/core.h>

#include "commands/parse/parse.hpp"
#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_tree_pairs(const Arguments& arguments, Console& console) {
  for (const char* option : {"tagged", "timeout", "shard"}) {
    arguments.forbid_together("trees", option);
  }
  const OutputFormat format = format_of(arguments);
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  if (arguments.operands().size() != 2) {
    throw arguments.usage_error("--trees takes two treebanks: the good trees, and then the bad");
  }
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return judge_tree_pairs(*grammar, format, job);
}

/// --encoding is among the options for sentences too.
std::vector<Option> tree_pair_options() {
  std::vector<Option> options = reading_options();
  std::erase_if(options, [](const Option& option) { return option.name == "encoding"; });
  options.insert(options.begin(),
                 {"trees", '\0', "", "read two treebanks, GOOD and BAD, and pair their trees"});
  return options;
}

ExitCode run_pairs(const Arguments& arguments, Console& console) {
  if (arguments.has("trees")) {
    return run_tree_pairs(arguments, console);
  }
  for (const Option& option : tree_pair_options()) {
    if (arguments.has(option.name)) {
      throw Error(fmt::format("--{} is for treebanks", option.name), "add --trees");
    }
  }
  const OutputFormat format = format_of(arguments);
  if (format == OutputFormat::text) {
    refuse_in_shard(arguments, "the table of accuracy", "add --format tsv, csv or jsonl, for rows");
  }
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job =
      job_of(arguments, console, corpus_of(arguments, arguments.operands(), true), {grammar.get()});
  const std::unique_ptr<const Parsing> parsing = parsing_of(arguments, *grammar, console);
  if (arguments.operands().empty()) {
    throw arguments.usage_error("no pairs are given: name a file, or - for standard input");
  }
  const double timeout = arguments.seconds("timeout").value_or(ParseSettings().timeout);
  return judge_pairs(*parsing, format, timeout, job);
}

}  // namespace

Command pairs_command() {
  return {
      .name = "pairs",
      .summary = "accuracy on minimal pairs of sentences or trees",
      .usage = "-g GRAMMAR (FILE... | --trees GOOD BAD)",
      .description =
          "Reads TSV or CSV with the columns good, bad and perhaps set, BLiMP's JSON Lines, or the "
          "files of CLAMS. With --trees, it reads two treebanks from any parser, and pairs their "
          "trees in order. A pair is right when its good sentence has the strictly lower penalty, "
          "which is the summed weight of the violations. Lists the misses with their reasons, then "
          "the accuracy of each set. The other "
          "formats give a row for each pair.",
      .examples = {"-g french.pg pairs.tsv", "-g english.pg blimp/*.jsonl --format csv",
                   "-g ud-english --trees good.conllu bad.conllu"},
      .options = {{grammar_option, format_option, output_option},
                  selection_options(),
                  sentence_options(),
                  tree_pair_options()},
      .run = run_pairs,
  };
}

}  // namespace pg::cli
