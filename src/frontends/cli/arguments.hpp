#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontends/cli/command.hpp"
#include "support/diagnostic.hpp"

namespace pg::cli {

/// What the user gave a command. Whatever is wrong with it is thrown as Error.
class Arguments {
 public:
  Arguments(const Command& command, const std::vector<std::string>& words);

  const std::vector<std::string>& operands() const { return operands_; }
  bool has(std::string_view option) const { return values_.contains(option); }
  std::optional<std::string> value(std::string_view option) const;
  std::vector<std::string> values(std::string_view option) const;

  /// One of the choices that the command's table gives the option.
  std::string choice(std::string_view option) const;

  /// One of these choices, which may be fewer.
  std::string choice(const Option& option) const;

  /// The same, as an enumeration that is in the order of the choices.
  template <class Enumeration>
  Enumeration choice_as(const Option& option) const {
    const std::vector<std::string> choices = choices_of(option);
    return static_cast<Enumeration>(std::ranges::find(choices, choice(option)) - choices.begin());
  }

  std::optional<std::uint64_t> count(std::string_view option, std::uint64_t least,
                                     std::uint64_t most = INT64_MAX) const;

  /// A number from 0 to 1.
  std::optional<double> fraction(std::string_view option) const;

  /// A number above 0.
  std::optional<double> seconds(std::string_view option) const;

  void forbid_together(std::string_view one, std::string_view other) const;

  /// An error whose help is the command's usage.
  Error usage_error(const std::string& message) const;

 private:
  const Command& command_;
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

}  // namespace pg::cli
