#pragma once

#include <string>
#include <string_view>

#include "text/diagnostic.hpp"

namespace pg {

/// For a rule grammar's `file`, where `work`, such as "repair", can do nothing with rules.
Error rules_in_place_of_properties(const std::string& file, std::string_view work);

}  // namespace pg
