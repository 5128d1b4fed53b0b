#pragma once

#include <string>
#include <vector>

#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/lint/warning.hpp"

namespace pg {

/// For people, each with its line, a caret and the cure; else a row for each, under any header.
std::string render_lint_findings(const GrammarFiles& grammar,
                                 const std::vector<lint::Warning>& findings, OutputFormat format,
                                 const Style& style);

/// A line for each code, with its meaning.
std::string render_lint_codes();

}  // namespace pg
