#pragma once

#include <string>

#include "analysis/rank/suspect.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/judge/finding.hpp"

namespace pg {

Fields finding_fields();
void add_finding_cells(Row& row, const Whereabouts& place, const Finding& finding);

/// The first four of them.
void add_place_cells(Row& row, const Whereabouts& place);

/// `message [property]`, not yet printable.
std::string message_with_id(const Finding& finding);

/// For people, `file:line:column: message [property]`.
void append_finding_line(std::string& out, const Whereabouts& place, const Finding& finding,
                         const Style& style);

}  // namespace pg
