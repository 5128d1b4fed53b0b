#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "commands/overwriting.hpp"
#include "frontends/cli/shared_options.hpp"
#include "rules/import/import_rules.hpp"
#include "support/output.hpp"

namespace pg::cli {
namespace {

ExitCode run_import(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.size() != 1) {
    throw arguments.usage_error(operands.empty() ? "no file of rules is given"
                                                 : "import takes one file of rules");
  }
  const std::unique_ptr<const Grammar> grammar = load_grammar(operands.front(), console.sink());
  const rules::RuleGrammar* rules = rules_of(*grammar);
  if (rules == nullptr) {
    throw Error(fmt::format("{} is a property grammar already", grammar->name()),
                "import takes rules, in a .patr, .cfg or .fcfg file; give this one to -g as it is");
  }
  const std::string path = free_output_path(arguments, {}, files_of(*grammar));
  const importing::Imported imported = importing::import_rules(*rules);
  Output output(path);
  output.write(imported.text);
  output.finish();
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
