#include "commands/find.hpp"

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_find(const Arguments& arguments, Console& console) {
  arguments.forbid_together("count", "by");
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.empty()) {
    throw arguments.usage_error("no pattern is given");
  }
  Corpus corpus = corpus_of(arguments, {operands.begin() + 1, operands.end()});
  const std::unique_ptr<const Grammar> grammar =
      arguments.has("grammar") ? grammar_of(arguments, console) : nullptr;
  const Query query({operands.front(), arguments.value("by"), arguments.has("keep-empty")},
                    grammar.get(), grammar_sink(arguments, console));
  Job job = job_of(arguments, console, std::move(corpus),
                   grammar ? std::vector{grammar.get()} : std::vector<const Grammar*>());
  return find(query, arguments.has("count"), format_of(arguments), job);
}

}  // namespace

Command find_command() {
  return {
      .name = "find",
      .summary = "the nodes that match a pattern",
      .usage = "PATTERN TREEBANK...",
      .description =
          "Lists each node that matches a pattern, with its words in their sentence. The pattern "
          "is written as in a grammar. Exits with 0 if some node matches, and with 1 if none does.",
      .examples = {"'JJ[mother(NP), next(JJ)]' dev.ptb",
                   "'VERB[!same(lemma, lower)]' dev.conllu --by xpos"},
      .options =
          {{
               {"grammar", 'g', "FILE",
                "search the trees as this grammar sees them, with its features and named patterns"},
               {"keep-empty", '\0', "", "keep empty elements and indices"},
               {"count", '\0', "", "only the number of matches"},
               {"by", '\0', "FEATURE", "the number of matches for each value of FEATURE"},
               format_option,
               output_option,
               shard_option,
           },
           treebank_options()},
      .run = run_find,
  };
}

}  // namespace pg::cli
