#pragma once

#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"
#include "treebank/dialect.hpp"

namespace pg {

/// Reads a suite without opening the files that it names. Each fault is kept with its statement,
/// so that the others can still run. Warnings go to `warn`.
Suite parse_suite(SourceText source, const DiagnosticSink& warn, const Dialect& dialect = {});

/// Reads files, "-", and the `.pgtest` files below folders, in name order. What cannot be read
/// comes back as a suite that holds only the error.
std::vector<Suite> read_suites(const std::vector<std::string>& paths, const DiagnosticSink& warn,
                               const Dialect& dialect = {});

}  // namespace pg
