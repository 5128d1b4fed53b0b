#pragma once

#include <span>
#include <string>

#include "analysis/suite/result.hpp"
#include "output/style.hpp"

namespace pg {

/// Each failure in full, and the totals of each suite. Errors are only counted, since they have
/// gone to the console.
std::string render_suites_as_text(std::span<const SuiteResult> results, const Style& style);

/// The statement on one line, cut if it is long. It is not yet printable.
std::string test_title(const Suite& suite, const TestResult& test);

/// Printable lines: a failure with its explanation, or else the errors.
std::string test_details(const Suite& suite, const TestResult& test, const Style& style);

}  // namespace pg
