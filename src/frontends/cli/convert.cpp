#include "commands/convert.hpp"

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_convert(const Arguments& arguments, Console& console) {
  std::unique_ptr<const Grammar> grammar;
  if (arguments.has("grammar") || arguments.has("only") || arguments.has("skip")) {
    grammar = grammar_of(arguments, console);
  }
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()),
                   grammar ? std::vector{grammar.get()} : std::vector<const Grammar*>());
  convert(grammar.get(), arguments.has("pretty") ? Layout::indented : Layout::one_line, job);
  return ExitCode::nothing_found;
}

}  // namespace

Command convert_command() {
  return {
      .name = "convert",
      .summary = "any treebank as brackets with features",
      .usage = "TREEBANK...",
      .description =
          "Prints each tree on one line, with the labels that a grammar's patterns are matched "
          "against. Ids are kept, as (ID x).",
      .examples = {"dev.conllu --pretty", "-g french.pg dev.ptb"},
      .options = {{
                      {"grammar", 'g', "FILE",
                       "print the judged trees: after map, ignore, the lexicon and project"},
                      {"pretty", '\0', "", "indent each tree over several lines"},
                      output_option,
                      shard_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_convert,
  };
}

}  // namespace pg::cli
