#pragma once

#include <string>

#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

/// The name, size and summary of each grammar that comes with propgram.
std::string render_shipped_grammars(OutputFormat format, const Style& style);

}  // namespace pg
