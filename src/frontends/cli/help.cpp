#include "frontends/cli/help.hpp"

#include <fmt/core.h>

#include "frontends/cli/arguments.hpp"
#include "output/style.hpp"

namespace pg::cli {
namespace {

constexpr Style help_style{.width = 80};

std::string entry(const std::string& name, std::string_view text, std::size_t column) {
  const std::string start = fmt::format("  {:<{}}", name + ' ', column - 2);
  return start + help_style.wrap(text, start.size());
}

}  // namespace

std::string general_help(const std::vector<Command>& commands) {
  std::string help =
      "propgram judges syntax trees against a property grammar.\n\n"
      "Usage: propgram COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) {
    help += entry(std::string(command.name), command.summary, 12);
  }
  return help +
         "\nExample:\n"
         "  propgram explain -g french-fig1 --tree '(NP (N pomme) (D la))'\n\n"
         "`propgram COMMAND --help` says more, and `propgram --version` gives the version.\n"
         "Exit codes: 0 nothing found, 1 findings, 2 wrong usage or unreadable input.\n";
}

std::string command_help(const Command& command) {
  std::string help = fmt::format("Usage: propgram {} {}\n\n{}\nOptions:\n", command.name,
                                 command.usage, help_style.wrap(command.description, 0));
  for (const Option& option : options_of(command)) {
    const std::string letter = option.letter != '\0' ? fmt::format("-{}, ", option.letter) : "    ";
    help += entry(fmt::format("{}--{} {}", letter, option.name, option.value), option.help, 28);
  }
  help += "\nExamples:\n";
  for (const std::string_view example : command.examples) {
    help += fmt::format("  propgram {} {}\n", command.name, example);
  }
  return help;
}

}  // namespace pg::cli
