#pragma once

#include <optional>
#include <string_view>

#include "commands/job.hpp"
#include "properties/repair/repairer.hpp"

namespace pg::report {

struct Settings {
  std::string_view version;  ///< propgram's
  std::optional<std::size_t> limit = {};
  std::optional<RepairSettings> repair = {};
};

/// Throws Error if the page would go there.
void refuse_page_on_terminal(Job& job);

/// The work of `report`, and with `before` that of `diff --format html`.
ExitCode write_page(const Grammar& grammar, const Grammar* before, const Settings& settings,
                    Job& job);

}  // namespace pg::report
