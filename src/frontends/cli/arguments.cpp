#include "frontends/cli/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

namespace po = boost::program_options;

std::vector<po::option> parse_words(const std::vector<Option>& options,
                                    const std::vector<std::string>& words) {
  po::options_description description;
  for (const Option& option : options) {
    std::string names(option.name);
    if (option.letter != '\0') {
      names.append(",").append(1, option.letter);
    }
    if (option.value.empty()) {
      description.add_options()(names.c_str(), "");
    } else {
      description.add_options()(names.c_str(), po::value<std::string>(), "");
    }
  }
  // With guessing, a new option could break a script that abbreviates an old one.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  return po::command_line_parser(words).options(description).style(style).run().options;
}

/// `-only x` would otherwise be read as `-o nly`, and write that file.
void refuse_single_dashes(const Command& command, const std::vector<std::string>& words) {
  const auto end = std::ranges::find(words, "--");
  for (const Option& option : options_of(command)) {
    const std::string slip = fmt::format("-{}", option.name);
    if (std::any_of(words.begin(), end, [&](const std::string& word) {
          return word.substr(0, word.find('=')) == slip;
        })) {
      throw Error(fmt::format("{} has no option {}", command.name, slip),
                  fmt::format("did you mean -{}?", slip));
    }
  }
}

/// `-`, `-1`, `-NONE-` and a sentence that starts with a dash are values. A misspelt option is not.
bool looks_like_option(std::string_view word, const std::vector<Option>& options) {
  const std::string_view name = word.substr(0, word.find('='));
  if (name.size() < 2 || name[0] != '-' || contains(name, " ")) {
    return false;
  }
  const bool takes_rest_as_value = std::ranges::any_of(options, [&](const Option& option) {
    return option.letter == name[1] && !option.value.empty();
  });
  return name[1] == '-' || takes_rest_as_value || (name.size() == 2 && !is_digit(name[1]));
}

/// Boost would take the second word of `-o --summary` as the name of a file.
void refuse_option_as_value(const po::option& given, const std::vector<Option>& options) {
  const std::vector<std::string>& words = given.original_tokens;
  if (words.size() == 2 && looks_like_option(words[1], options)) {
    throw Error(fmt::format("{} needs a value, and is followed by {}", words[0], words[1]),
                fmt::format("if that is the value, write --{}={}", given.string_key, words[1]));
  }
}

template <class Number>
std::optional<Number> parse_number(const std::string& text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  return whole ? std::optional(number) : std::nullopt;
}

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words)
    : command_(command) {
  const std::vector<Option> options = options_of(command);
  const std::string see_help = fmt::format("`propgram {} --help` lists the options", command.name);
  refuse_single_dashes(command, words);
  try {
    for (const po::option& given : parse_words(options, words)) {
      refuse_option_as_value(given, options);
      std::vector<std::string>& values =
          given.string_key.empty() ? operands_ : values_[given.string_key];
      values.insert(values.end(), given.value.begin(), given.value.end());
    }
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    std::ranges::transform(options, std::back_inserter(names),
                           [](const Option& option) { return std::string(option.name); });
    const std::string typed = error.get_option_name().substr(0, error.get_option_name().find('='));
    const auto nearest =
        nearest_spelling(typed.substr(std::min(typed.find_first_not_of('-'), typed.size())), names);
    throw Error(fmt::format("{} has no option {}", command.name, typed),
                nearest ? fmt::format("did you mean --{}?", *nearest) : see_help);
  } catch (const po::invalid_syntax& error) {
    const bool is_flag = error.kind() == po::invalid_syntax::extra_parameter;
    throw Error(error.get_option_name() + (is_flag ? " takes no value" : " needs a value"),
                see_help);
  } catch (const po::error& error) {
    throw Error(error.what(), see_help);
  }
  for (const Option& option : options) {
    if (!option.repeatable && values(option.name).size() > 1) {
      throw Error(fmt::format("--{} is given more than once", option.name), see_help);
    }
    // Most likely an unset variable of the shell, which must not pass for the default.
    if (std::ranges::count(values(option.name), "") > 0) {
      throw Error(fmt::format("--{} is given an empty value", option.name), see_help);
    }
  }
}

std::optional<std::string> Arguments::value(std::string_view option) const {
  const std::vector<std::string> given = values(option);
  return given.empty() ? std::nullopt : std::optional(given.front());
}

std::vector<std::string> Arguments::values(std::string_view option) const {
  const auto given = values_.find(option);
  return given == values_.end() ? std::vector<std::string>() : given->second;
}

std::string Arguments::choice(std::string_view option) const {
  const std::vector<Option> options = options_of(command_);
  const auto entry = std::ranges::find(options, option, &Option::name);
  if (entry == options.end() || entry->choices.empty()) {
    throw std::logic_error(fmt::format("{} has no choices for --{}", command_.name, option));
  }
  return choice(*entry);
}

std::string Arguments::choice(const Option& option) const {
  const std::vector<std::string> choices = choices_of(option);
  std::string given = value(option.name).value_or(choices.front());
  if (std::ranges::count(choices, given) == 0) {
    throw Error(fmt::format("--{} takes {}, not {}", option.name, list_in_words(choices, "or"),
                            quote(given)),
                suggest(given, choices));
  }
  return given;
}

std::optional<std::uint64_t> Arguments::count(std::string_view option, std::uint64_t least,
                                              std::uint64_t most) const {
  const std::optional<std::string> given = value(option);
  if (!given) {
    return std::nullopt;
  }
  const std::optional<std::uint64_t> number = parse_number<std::uint64_t>(*given);
  if (!number || *number < least || *number > most) {
    const std::string range = most == INT64_MAX ? fmt::format("of {} or more", least)
                                                : fmt::format("from {} to {}", least, most);
    throw Error(fmt::format("--{} takes a whole number {}, not {}", option, range, quote(*given)));
  }
  return number;
}

std::optional<double> Arguments::fraction(std::string_view option) const {
  const std::optional<std::string> given = value(option);
  if (!given) {
    return std::nullopt;
  }
  const std::optional<double> number = parse_number<double>(*given);
  if (!number || !(*number >= 0 && *number <= 1)) {
    throw Error(
        fmt::format("--{} takes a number from 0 to 1, such as 0.5, not {}", option, quote(*given)));
  }
  return number;
}

std::optional<double> Arguments::seconds(std::string_view option) const {
  const std::optional<std::string> given = value(option);
  if (!given) {
    return std::nullopt;
  }
  const std::optional<double> number = parse_number<double>(*given);
  if (!number || !std::isfinite(*number) || *number <= 0) {
    throw Error(fmt::format("--{} takes a number of seconds above 0, such as 0.5, not {}", option,
                            quote(*given)));
  }
  return number;
}

void Arguments::forbid_together(std::string_view one, std::string_view other) const {
  if (has(one) && has(other)) {
    throw Error(fmt::format("--{} and --{} cannot be used together", one, other));
  }
}

Error Arguments::usage_error(const std::string& message) const {
  return Error(message, fmt::format("usage: propgram {} {}", command_.name, command_.usage));
}

}  // namespace pg::cli
