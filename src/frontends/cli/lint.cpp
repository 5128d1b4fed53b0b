#include "properties/lint/lint.hpp"

#include "commands/lint.hpp"
#include "commands/load_grammar.hpp"
#include "frontends/cli/proof_options.hpp"
#include "frontends/cli/shared_options.hpp"
#include "grammar/selection.hpp"
#include "output/lint_findings.hpp"

namespace pg::cli {
namespace {

ExitCode list_lint_codes(const Arguments& arguments) {
  arguments.forbid_together("codes", "format");
  arguments.forbid_together("codes", "output");
  if (!arguments.operands().empty()) {
    throw arguments.usage_error("--codes takes no grammar");
  }
  Output output("-");
  output.write(render_lint_codes());
  output.finish();
  return ExitCode::nothing_found;
}

ExitCode run_lint(const Arguments& arguments, Console& console) {
  if (arguments.has("codes")) {
    return list_lint_codes(arguments);
  }
  const LintSettings settings{format_of(arguments), lint::codes_named(arguments.values("ignore")),
                              proof_bounds_of(arguments)};
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.empty()) {
    throw arguments.usage_error("no grammar is given");
  }
  require_one_standard_input(arguments, operands);
  const std::vector<std::string> paths(operands.begin() + 1, operands.end());
  for (const std::string& path : paths) {
    if (path.ends_with(".pg")) {
      throw arguments.usage_error("lint takes one grammar, and " + path + " is a second");
    }
  }
  std::unique_ptr<Grammar> loaded = load_grammar(operands.front(), console.sink());
  require_properties(*loaded, "lint");
  loaded = selected(std::move(loaded), arguments.values("only"), arguments.values("skip"));
  Job job = job_of(arguments, console, corpus_of(arguments, paths, true), {loaded.get()});
  return lint_grammar(require_properties(*loaded, "lint").grammar(), settings, job);
}

}  // namespace

Command lint_command() {
  return {
      .name = "lint",
      .summary = "faults in the grammar itself",
      .usage = "GRAMMAR [TREEBANK...]",
      .description =
          "Finds what a grammar says twice, in vain or against itself, and proves which "
          "constructions no phrase can meet and which properties follow from others. With "
          "treebanks it also finds properties that never apply or mostly fail, and frequent "
          "phrases that no construction matches. Exits with 1 if there is any finding.",
      .examples = {"french.pg", "french.pg dev.ptb --ignore never-pertinent --format jsonl"},
      .options = {{
                      {"ignore", '\0', "LIST", "do not report these codes", true},
                      {"codes", '\0', "", "list the codes with their meanings"},
                      format_option,
                      output_option,
                  },
                  proof_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_lint,
  };
}

}  // namespace pg::cli
