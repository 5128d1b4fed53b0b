#include "commands/audit/audit.hpp"

#include "frontends/cli/shared_options.hpp"
#include "propgram/propgram.hpp"

namespace pg::cli {
namespace {

ExitCode run_audit(const Arguments& arguments, Console& console) {
  for (const std::string_view option : {"baseline", "format", "output", "group"}) {
    arguments.forbid_together("write-baseline", option);
  }
  arguments.forbid_together("baseline", "group");
  arguments.forbid_together("all", "top");
  refuse_baseline_from_standard_input(arguments);
  const std::unique_ptr<const Grammar> grammar = optional_grammar_of(arguments, console);
  const AuditSettings settings{
      .grammar = grammar.get(),
      .top = arguments.has("all")
                 ? UINT64_MAX
                 : arguments.count("top", 1, UINT32_MAX).value_or(default_audit_entries),
      .is_grouped = arguments.has("group"),
      .format = arguments.choice_as<FindingFormat>(finding_format_option),
      .baseline = arguments.value("baseline"),
      .new_baseline = arguments.value("write-baseline"),
      .version = propgram::version()};
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()});
  return audit(settings, job);
}

}  // namespace

Command audit_command() {
  return {
      .name = "audit",
      .summary = "the annotations that are likeliest to be wrong",
      .usage = "TREEBANK...",
      .description =
          "Learns what is usual in a treebank, and ranks the tags, features, relations, categories "
          "and attachments that are not. Each entry suggests another value, with evidence from the "
          "treebank. It needs no grammar; with one, its violations join the list.",
      .examples = {"corpus.conllu", "-g ud-french dev.conllu --like train.conllu --top 200 --group",
                   "corpus/ --baseline seen.baseline --format github"},
      .options = {{
                      grammar_option,
                      {"like", '\0', "TREEBANK", "learn from TREEBANK too, without auditing it",
                       true},
                      {"top", '\0', "N", "give the first N entries (50)"},
                      {"all", '\0', "", "give all the entries"},
                      {"group", '\0', "", "fold the same change to the same word into one entry"},
                      {"baseline", '\0', "FILE",
                       "leave out the entries that FILE records, and exit with 1 if any remain"},
                      {"write-baseline", '\0', "FILE", "record the entries in FILE"},
                      finding_format_option,
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_audit,
  };
}

}  // namespace pg::cli
