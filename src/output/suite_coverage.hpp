#pragma once

#include <string>

#include "analysis/suite/tested_grammar.hpp"
#include "output/style.hpp"

namespace pg {

/// A line that sums up a grammar's coverage, and then `file:line: no test violates ID` for each
/// gap.
std::string render_coverage(const TestedGrammar& tested, const Style& style);

/// The same, for a run whose output is for a program.
std::vector<Diagnostic> coverage_notes(const TestedGrammar& tested);

}  // namespace pg
