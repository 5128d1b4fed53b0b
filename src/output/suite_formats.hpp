#pragma once

// The results of suites, for programs.

#include "output/rows.hpp"
#include "output/suite_text.hpp"

namespace pg {

/// JUnit's XML: a `testsuite` for each suite, and a `testcase` for each test.
std::string render_suites_as_junit(std::span<const SuiteResult> results);

/// The Test Anything Protocol, version 13.
std::string render_suites_as_tap(std::span<const SuiteResult> results);

/// A whole table, with a row for each test.
std::string render_suites_as_rows(std::span<const SuiteResult> results, OutputFormat format);

}  // namespace pg
