#include "properties/induce/induce.hpp"

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_induce(const Arguments& arguments, Console& console) {
  induce::Induction induction({.min_support = arguments.count("min-support", 1),
                               .tolerance = arguments.fraction("tolerance"),
                               .with_lexicon = arguments.has("lexicon")});
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {});
  job.run(induction.features_read(), [&] { return induction.make_worker(); });
  if (!job.failed()) {
    job.results().write(induction.grammar(job.treebank_names()));
  }
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace

Command induce_command() {
  return {
      .name = "induce",
      .summary = "a grammar from a treebank",
      .usage = "TREEBANK...",
      .description =
          "Prints a grammar of what nearly always holds in the treebanks. Its violations there, "
          "as `check --rank` orders them, are likely errors of annotation.",
      .examples = {"train.conllu -o train.pg", "corpus/ --tolerance 0 --lexicon"},
      .options = {{
                      {"min-support", '\0', "N",
                       "a property must be tested at least N times (10 to 50, by the treebank's "
                       "size)"},
                      {"tolerance", '\0', "X",
                       "the share of counter-examples that a property may have (up to 0.03, the "
                       "more the more faults it would catch)"},
                      {"lexicon", '\0', "", "add the words, with their readings and lemmas"},
                      output_option,
                  },
                  treebank_options()},
      .run = run_induce,
  };
}

}  // namespace pg::cli
