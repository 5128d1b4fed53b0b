#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "frontends/cli/shared_options.hpp"
#include "rules/import/import_rules.hpp"

namespace pg::cli {
namespace {

ExitCode run_import(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.size() != 1) {
    throw arguments.usage_error(operands.empty() ? "no file of rules is given"
                                                 : "import takes one file of rules");
  }
  const std::unique_ptr<const Grammar> grammar = load_grammar(operands.front(), console.sink());
  const rules::RuleGrammar& rules = require_rules(*grammar);
  Job job = job_of(arguments, console, {}, {grammar.get()});
  const importing::Imported imported = importing::import_rules(rules);
  job.results().write(imported.text);
  job.finish();
  console.tell_person(imported.summary());
  return ExitCode::nothing_found;
}

}  // namespace

Command import_command() {
  return {
      .name = "import",
      .summary = "a property grammar from PATR-II or NLTK rules",
      .usage = "RULES",
      .description =
          "Explodes phrase-structure rules into properties and a lexicon, of which every tree of "
          "the rules is a strong model. Comments say for each category whether more is now "
          "accepted, and which equations were dropped.",
      .examples = {"toy.cfg", "agreement.fcfg -o agreement.pg"},
      .options = {{output_option}},
      .run = run_import,
  };
}

}  // namespace pg::cli
