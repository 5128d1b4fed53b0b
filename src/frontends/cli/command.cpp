#include "frontends/cli/command.hpp"

#include "support/strings.hpp"

namespace pg::cli {

std::vector<Command> all_commands() {
  return {score_command(),   check_command(),  explain_command(), audit_command(),
          find_command(),    report_command(), repair_command(),  parse_command(),
          pairs_command(),   fit_command(),    test_command(),    diff_command(),
          lint_command(),    induce_command(), import_command(),  convert_command(),
          grammars_command()};
}

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options;
  for (const std::vector<Option>& group : command.options) {
    options.insert(options.end(), group.begin(), group.end());
  }
  options.push_back({"help", 'h', "", "show this help"});
  return options;
}

std::vector<std::string> choices_of(const Option& option) {
  const std::vector<std::string_view> choices = split_fields(option.choices, " ");
  return {choices.begin(), choices.end()};
}

}  // namespace pg::cli
