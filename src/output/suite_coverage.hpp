#pragma once

#include <string>

#include "analysis/constraint_tally.hpp"
#include "output/style.hpp"

namespace pg {

/// A line that sums up a grammar's coverage, and then `file:line: no test violates ID` for each
/// gap.
std::string render_coverage(const Grammar& grammar, const ConstraintTally& tally,
                            const Style& style);

/// The same, for a run whose output is for a program.
std::vector<Diagnostic> coverage_notes(const Grammar& grammar, const ConstraintTally& tally);

}  // namespace pg
