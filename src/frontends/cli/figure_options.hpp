#pragma once

// What `explain`, `parse` and `repair` share when they draw figures.

#include <optional>

#include "frontends/cli/shared_options.hpp"

namespace pg::cli {

/// --format with svg and latex among its values, -o, --features and --no-key.
std::vector<Option> figure_options();

/// None unless --format asks for figures. `others` are the options that figures cannot go with.
std::optional<figures::Settings> figure_settings_of(
    const Arguments& arguments, const std::vector<std::string_view>& others = {});

}  // namespace pg::cli
