#pragma once

// The entries of a ranked or grouped list.

#include <string>
#include <vector>

#include "analysis/rank/review.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

/// Those of a finding, and then what the arrangement adds.
std::vector<std::string_view> review_fields(Arrangement arrangement);
void add_review_cells(Row& row, const ReviewEntry& entry);

/// For people, a line each: the words, why it ranks there, and its family. They are not escaped.
std::vector<std::string> remarks_on(const ReviewEntry& entry);

/// The finding's line, with the remarks indented below it.
void append_review_text(std::string& out, const ReviewEntry& entry, const Style& style);

}  // namespace pg
