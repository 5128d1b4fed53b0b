#include "commands/fit/fit.hpp"

#include "commands/load_grammar.hpp"
#include "frontends/cli/shared_options.hpp"

namespace pg::cli {
namespace {

ExitCode run_fit(const Arguments& arguments, Console& console) {
  for (const std::string_view option : {"ratings", "plot", "tree"}) {
    arguments.forbid_together("pairs", option);
  }
  if (!arguments.has("pairs") && !arguments.has("ratings")) {
    throw arguments.usage_error("fit needs judgements: --ratings FILE, or --pairs GOOD BAD");
  }
  if (arguments.has("pairs") && arguments.operands().size() != 2) {
    throw arguments.usage_error(
        "--pairs takes two treebanks: the good trees, and then the bad ones");
  }
  const fit::Settings settings{arguments.value("ratings"), arguments.value("plot"),
                               format_of(arguments)};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  require_properties(*grammar, "fit");
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return fit::fit_grammar(*grammar, settings, job);
}

}  // namespace

Command fit_command() {
  return {
      .name = "fit",
      .summary = "a grammar's weights, from people's judgements",
      .usage = "-g GRAMMAR (TREEBANK... --ratings FILE | --pairs GOOD BAD)",
      .description =
          "Finds the weights under which the trees' penalties best predict their ratings, or which "
          "tree of a pair is the good one. Prints a grammar that includes the old one and sets "
          "those weights, and says how well they do in cross-validation.",
      .examples =
          {"-g spacy-english items.conllu --ratings ratings.csv -o fitted.pg --plot fit.svg",
           "-g spacy-english --pairs good.conllu bad.conllu --format csv"},
      .options = {{
                      grammar_option,
                      {"ratings", '\0', "FILE", "a TSV or CSV file with the columns id and rating"},
                      {"pairs", '\0', "", "the two treebanks are minimal pairs, in order"},
                      {"plot", '\0', "FILE", "draw predicted against rated in FILE, as SVG"},
                      format_option,
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_fit,
  };
}

}  // namespace pg::cli
