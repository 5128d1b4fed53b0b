#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "commands/console.hpp"

namespace pg::cli {

class Arguments;

struct Option {
  std::string_view name;
  char letter = '\0';
  std::string_view value = {};  ///< its name in the help; empty for a flag
  std::string_view help = {};
  bool repeatable = false;
  std::string_view choices = {};  ///< all that it takes, between spaces; the first is the default
};

/// An option that takes one of a few words.
constexpr Option choice_option(std::string_view name, std::string_view value,
                               std::string_view choices, std::string_view help) {
  return {.name = name, .value = value, .help = help, .choices = choices};
}

struct Command {
  std::string_view name;
  std::string_view summary;
  std::string_view usage;
  std::string_view description;
  std::vector<std::string_view> examples;
  std::vector<std::vector<Option>> options;  ///< its own, then the groups that it shares

  /// Returns what it found. Errors that it has reported to the console override that.
  ExitCode (*run)(const Arguments&, Console&);
};

/// In the order of the help.
std::vector<Command> all_commands();

/// All of a command's options, with --help.
std::vector<Option> options_of(const Command& command);

std::vector<std::string> choices_of(const Option& option);

Command score_command();
Command check_command();
Command explain_command();
Command audit_command();
Command find_command();
Command report_command();
Command repair_command();
Command parse_command();
Command pairs_command();
Command fit_command();
Command test_command();
Command diff_command();
Command lint_command();
Command induce_command();
Command import_command();
Command convert_command();
Command grammars_command();

}  // namespace pg::cli
