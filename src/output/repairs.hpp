#pragma once

#include <cstdint>
#include <string>

#include "analysis/rank/record.hpp"
#include "output/repair_report.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/repair/repairer.hpp"

namespace pg {

struct RepairView {
  OutputFormat format = OutputFormat::text;
  Style style;
  RepairSettings settings;  ///< the bounds that a status holds within
  bool is_grounding = false;
};

/// What --write has done with the best repair of a tree.
enum class Writing : std::uint8_t { not_asked, written, doubtful, impossible };

std::string repair_header(OutputFormat format);

/// A row, or for people a paragraph.
std::string render_repairs(const TreeLocation& place, const TreeReport& report,
                           const RepairView& view, Writing writing = Writing::not_asked);

}  // namespace pg
