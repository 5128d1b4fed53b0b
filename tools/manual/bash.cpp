// The rows of the table that propgram.bash.in describes.

#include <fmt/core.h>

#include "candidates.hpp"
#include "support/strings.hpp"
#include "writers.hpp"

namespace pg::manual {
namespace {

std::string bash_row(const std::string& key, const Candidates& candidates) {
  std::string_view how = "words";
  if (candidates.files) {
    how = "files";
  } else if (candidates.is_list) {
    how = "list";
  }
  return fmt::format("    ['{}']='{}:{}'\n", key, how, join(candidates.words, " "));
}

std::string bash_rows(const cli::Command& command) {
  std::string rows;
  Candidates options;
  for (const cli::Option& option : options_of(command)) {
    options.words.push_back(spellings_of(option).front());
    if (option.value.empty()) {
      continue;
    }
    for (const std::string& spelling : spellings_of(option)) {
      rows += bash_row(fmt::format("{} {}", command.name, spelling), candidates_for(option));
    }
  }
  rows += bash_row(fmt::format("{} options", command.name), options);
  int place = 0;
  for (const Operand& operand : operands_of(command)) {
    const std::string which = operand.repeats ? "rest" : std::to_string(++place);
    rows += bash_row(fmt::format("{} {}", command.name, which), operand.candidates);
  }
  return rows;
}

}  // namespace

std::string bash_table(const std::vector<cli::Command>& commands) {
  std::string rows;
  Candidates names;
  for (const cli::Command& command : commands) {
    names.words.emplace_back(command.name);
    rows += bash_rows(command);
  }
  return bash_row("commands", names) + rows;
}

}  // namespace pg::manual
