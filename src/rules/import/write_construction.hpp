#pragma once

#include "rules/import/draft.hpp"

namespace pg::importing {

/// A category's constructions, under a comment with its rules and what is lost of them.
std::string write_construction(const Draft& draft, SortId sort);

/// Comments on the equations of these rules that were dropped.
std::string write_dropped(const Draft& draft, const std::vector<const rules::Rule*>& rules);

}  // namespace pg::importing
