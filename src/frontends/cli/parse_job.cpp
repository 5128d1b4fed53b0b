#include "frontends/cli/parse_job.hpp"

#include <fmt/core.h>

#include "commands/overwriting.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

Corpus sentence_files_of(const Arguments& arguments) {
  Corpus files = corpus_of(arguments, arguments.operands(), true);
  if (arguments.has("sentence")) {
    files.treebanks.push_back({"<sentence>", join(arguments.values("sentence"), "\n")});
  }
  return files;
}

Parsing parsing_of(const Arguments& arguments, const Grammar& grammar, Console& console) {
  for (const std::string_view option :
       {"objective", "depth", "hard", "max-violations", "only", "skip"}) {
    if (arguments.has(option)) {
      refuse_option_with_rules(grammar, option);
    }
  }
  return {grammar, arguments.has("tagged"), grammar_sink(arguments, console)};
}

}  // namespace

std::vector<Option> sentence_options() {
  return {
      {"tagged", '\0', "",
       "read each word as word/TAG or word/TAG[f=v], so that a grammar needs no lexicon"},
      {"timeout", '\0', "SECONDS", "spend at most this long on a sentence (60)"},
      shard_option,
      {"encoding", '\0', "NAME", "the files' encoding, where that is not Unicode"},
      {"jobs", 'j', "N", "use N threads (by default, all cores)"},
  };
}

ParseJob::ParseJob(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      grammar_(grammar_of(arguments, console)),
      files_(sentence_files_of(arguments)),
      results_(free_output_path(arguments, files_, files_of(*grammar_)), console, files_.shard),
      parsing_(parsing_of(arguments, *grammar_, console)) {}

ParseSettings ParseJob::limits() const {
  ParseSettings settings;
  settings.timeout = arguments_.seconds("timeout").value_or(settings.timeout);
  settings.stop = interruption_.flag();
  return settings;
}

void ParseJob::deliver(const std::vector<Diagnostic>& diagnostics, std::string_view text) {
  console_.report_all(diagnostics);
  sound_ += !text.empty() || diagnostics.empty() ? 1 : 0;
  results_.write(text);
  console_.show_progress(++finished_, "line");
}

ExitCode ParseJob::finish(std::string_view noun) {
  if (!has_failed(files_, sound_, console_)) {
    results_.finish();
  }
  if (!interruption_.has_come()) {
    return ExitCode::nothing_found;
  }
  console_.note(fmt::format("interrupted, with {} finished", counted(finished_, noun)));
  return ExitCode::interrupted;
}

}  // namespace pg::cli
