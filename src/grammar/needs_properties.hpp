#pragma once

#include <string>
#include <string_view>

#include "support/diagnostic.hpp"

namespace pg {

/// The command, in backquotes, for the rule grammar that messages call `file`.
std::string command_to_import(const std::string& file);

/// For a rule grammar's `file`, where `work`, such as "repair", can do nothing with rules.
Error rules_in_place_of_properties(const std::string& file, std::string_view work);

}  // namespace pg
