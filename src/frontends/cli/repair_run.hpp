#pragma once

#include "frontends/cli/arguments.hpp"
#include "frontends/cli/console.hpp"
#include "output/figures/drawing.hpp"
#include "output/repairs.hpp"

namespace pg::cli {

/// Reads the treebanks, repairs their trees in parallel, and writes the results in input order.
ExitCode repair_treebanks(const Arguments& arguments, Console& console, const RepairView& view,
                          const std::optional<figures::Settings>& figure_settings);

}  // namespace pg::cli
