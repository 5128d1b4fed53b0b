// A `case` branch for each command, with its specifications for zsh's `_arguments`.

#include <fmt/core.h>

#include "candidates.hpp"
#include "support/strings.hpp"
#include "writers.hpp"

namespace pg::manual {
namespace {

/// A line of an array.
std::string zsh_element(std::string_view text) {
  return fmt::format("        '{}'\n", join(split(text, '\''), R"('\'')"));
}

std::string zsh_description(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (byte == '\\' || byte == '[' || byte == ']' || byte == ':') {
      escaped += '\\';
    }
    escaped += byte;
  }
  return escaped;
}

std::string zsh_action(const Candidates& candidates) {
  const std::string words = join(candidates.words, " ");
  if (words.empty()) {
    return candidates.files ? "_files" : " ";
  }
  if (candidates.files) {
    // After a leading space, `_arguments` adds no arguments of its own.
    return " _propgram_name_or_file " + words;
  }
  return candidates.is_list ? "_sequence compadd - " + words : fmt::format("({})", words);
}

std::string zsh_option(const cli::Option& option) {
  const std::vector<std::string> spellings = spellings_of(option);
  const std::string again = option.repeatable ? "*" : fmt::format("({})", join(spellings, " "));
  std::string lines;
  for (const std::string& spelling : spellings) {
    const std::string help = zsh_description(option.help);
    if (option.value.empty()) {
      lines += zsh_element(fmt::format("{}{}[{}]", again, spelling, help));
    } else {
      const char joint = spelling.starts_with("--") ? '=' : '+';
      lines += zsh_element(fmt::format("{}{}{}[{}]:{}:{}", again, spelling, joint, help,
                                       option.value, zsh_action(candidates_for(option))));
    }
  }
  return lines;
}

std::string zsh_case(std::string_view pattern, const std::string& elements) {
  return fmt::format("    {})\n      reply=(\n{}      )\n      ;;\n", pattern, elements);
}

}  // namespace

std::string zsh_cases(const std::vector<cli::Command>& commands) {
  std::string summaries;
  std::string cases;
  for (const cli::Command& command : commands) {
    summaries += zsh_element(fmt::format("{}:{}", command.name, command.summary));
    std::string elements;
    for (const cli::Option& option : options_of(command)) {
      elements += zsh_option(option);
    }
    for (const Operand& operand : operands_of(command)) {
      elements += zsh_element(fmt::format("{}:{}:{}", operand.repeats ? "*" : "", operand.name,
                                          zsh_action(operand.candidates)));
    }
    cases += zsh_case(command.name, elements);
  }
  return zsh_case("''", summaries) + cases;
}

}  // namespace pg::manual
