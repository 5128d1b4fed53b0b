#include "commands/diff/diff.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/report/report.hpp"
#include "frontends/cli/proof_options.hpp"
#include "frontends/cli/shared_options.hpp"
#include "grammar/selection.hpp"
#include "propgram/propgram.hpp"

namespace pg::cli {
namespace {

/// The operands before the treebanks.
std::size_t count_grammars(const Arguments& arguments) {
  return arguments.has("rev") ? 1 : 2;
}

GrammarVersions versions_of(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands();
  const std::optional<std::string> revision = arguments.value("rev");
  if (operands.size() < count_grammars(arguments)) {
    throw arguments.usage_error(revision ? "no grammar is given" : "diff needs two grammars");
  }
  require_one_standard_input(arguments, operands);
  const DiagnosticSink report = grammar_sink(arguments, console);
  GrammarVersions versions = revision ? read_versions_since(*revision, operands[0], report)
                                      : read_versions(operands[0], operands[1], report);
  select_in_versions({&versions.before, &versions.after}, arguments.values("only"),
                     arguments.values("skip"));
  return versions;
}

ExitCode run_diff(const Arguments& arguments, Console& console) {
  const std::string format = arguments.choice("format");
  const bool is_page = format == "html";
  if (arguments.has("limit") && !is_page) {
    throw arguments.usage_error("--limit goes with --format html");
  }
  const GrammarVersions versions = versions_of(arguments, console);
  const std::vector<std::string>& operands = arguments.operands();
  const auto treebanks = operands.begin() + static_cast<std::ptrdiff_t>(count_grammars(arguments));
  const Corpus corpus = corpus_of(arguments, {treebanks, operands.end()}, true);
  if (corpus.treebanks.empty() && !corpus.shard.is_whole()) {
    throw arguments.usage_error("--shard divides a treebank, and none is given");
  }
  if (is_page || format == "text") {
    refuse_in_shard(arguments, "the report of a diff", "give --format tsv, csv or jsonl, for rows");
  }
  Job job = job_of(arguments, console, corpus, {versions.before.get(), versions.after.get()});
  job.results().ignore_closed_pipe();
  if (corpus.treebanks.empty() && is_page) {
    throw arguments.usage_error(
        "--format html shows the trees that change, and so needs a treebank");
  }
  if (corpus.treebanks.empty()) {
    return diff_by_proof(versions, format_of(arguments), proof_bounds_of(arguments), job);
  }
  for (const Option& option : proof_options()) {
    if (arguments.has(option.name)) {
      throw arguments.usage_error(
          fmt::format("--{} bounds a proof, and with a treebank there is none", option.name));
    }
  }
  if (is_page) {
    const report::Settings settings{propgram::version(), arguments.count("limit", 1)};
    return report::write_page(*versions.after, versions.before.get(), settings, job);
  }
  return diff_on_treebanks(versions, format_of(arguments), arguments.has("all"), job);
}

}  // namespace

Command diff_command() {
  return {
      .name = "diff",
      .summary = "what a grammar edit changes",
      .usage = "OLD NEW [TREEBANK...]",
      .description =
          "Judges each tree with both versions of a grammar, and reports the trees whose "
          "violations differ, by the property responsible. Exits with 1 if there is any. The "
          "other formats give a row for each changed tree. With no treebank, it proves that the "
          "two accept the same phrases, or gives a smallest tree that only one of them accepts.",
      .examples = {"old.pg new.pg dev.ptb", "<(git show HEAD:french.pg) french.pg dev.ptb",
                   "--rev HEAD french.pg dev.ptb --all", "old.pg new.pg"},
      .options = {{
                      {"rev", '\0', "REV",
                       "in place of OLD, use NEW and its includes as git revision REV has them"},
                      {"all", '\0', "", "show every changed tree, and not three for each property"},
                      choice_option("format", "FORMAT", "text jsonl tsv csv html",
                                    "text (the default), jsonl, tsv, csv, or html for a browser"),
                      limit_option,
                      output_option,
                      shard_option,
                  },
                  proof_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_diff,
  };
}

}  // namespace pg::cli
