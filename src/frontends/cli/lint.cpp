#include "properties/lint/lint.hpp"

#include "commands/load_grammar.hpp"
#include "commands/proved_faults.hpp"
#include "frontends/cli/job.hpp"
#include "frontends/cli/proof_options.hpp"
#include "grammar/selection.hpp"
#include "output/lint_findings.hpp"
#include "properties/lint/usage_counter.hpp"
#include "support/strings.hpp"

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

std::vector<lint::Warning> lint_with_treebanks(const PropertyGrammar& grammar, Job& job) {
  lint::UsageCounter counter(grammar);
  const std::uint64_t trees =
      job.run(counter.survey().grammar().features_read(), [&] { return counter.make_worker(); });
  job.warn_of_misfits(counter.survey());
  // Without a tree, every property would be said never to apply.
  return lint::find_faults(grammar, trees > 0 ? &counter.usage() : nullptr);
}

ExitCode run_lint(const Arguments& arguments, Console& console) {
  if (arguments.has("codes")) {
    return list_lint_codes(arguments);
  }
  const OutputFormat format = format_of(arguments);
  const std::set<lint::Code> ignored = lint::codes_named(arguments.values("ignore"));
  const ProofBounds bounds = proof_bounds_of(arguments);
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
  const PropertyGrammar& grammar = require_properties(*loaded, "lint").grammar();
  Corpus corpus = corpus_of(arguments, paths, true);
  const bool has_treebanks = !corpus.treebanks.empty();
  Job job(arguments, console, std::move(corpus), files_of(*loaded));
  job.results().ignore_closed_pipe();

  std::vector<lint::Warning> findings =
      has_treebanks ? lint_with_treebanks(grammar, job) : lint::find_faults(grammar);
  prove_faults(grammar, ignored, bounds, findings, console.sink());
  const std::size_t left_out = lint::remove_ignored(grammar, ignored, findings);
  job.results().write(render_lint_findings(grammar, findings, format, job.results().style()));
  job.finish();
  if (!job.failed()) {
    console.tell_person(counted(findings.size(), "finding") +
                        (left_out > 0 ? ", and " + with_commas(left_out) + " ignored" : ""));
  }
  return findings.empty() ? ExitCode::nothing_found : ExitCode::findings;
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
