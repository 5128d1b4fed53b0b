#pragma once

#include <string>

#include "analysis/rank/record.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

Fields finding_fields();
void add_finding_cells(Row& row, const TreeLocation& place, const WordedFinding& finding);

/// The first four of them.
void add_place_cells(Row& row, const TreeLocation& place);

/// `message [property]`, not yet printable.
std::string message_with_id(const WordedFinding& finding);

/// For people, `file:line:column: message [property]`.
void append_finding_line(std::string& out, const TreeLocation& place, const WordedFinding& finding,
                         const Style& style);

}  // namespace pg
