#include "commands/parse/parse.hpp"
#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_pairs(const Arguments& arguments, Console& console) {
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
      .summary = "accuracy on minimal pairs of sentences",
      .usage = "-g GRAMMAR FILE...",
      .description =
          "Reads TSV or CSV with the columns good, bad and perhaps set, or BLiMP's JSON Lines. A "
          "pair is right when the best tree of its good sentence has strictly fewer violations by "
          "weight. Lists the misses with their reasons, then the accuracy of each set. The other "
          "formats give a row for each pair.",
      .examples = {"-g french.pg pairs.tsv", "-g english.pg blimp/*.jsonl --format csv"},
      .options = {{grammar_option, format_option, output_option},
                  selection_options(),
                  sentence_options()},
      .run = run_pairs,
  };
}

}  // namespace pg::cli
