#include "analysis/suite/result.hpp"

#include <fmt/core.h>

namespace pg {

std::string TestResult::message() const {
  if (status == TestStatus::failed) {
    return fmt::format("expected {}, found {}", expected, found);
  }
  return errors.empty() ? remark : errors.front().message;
}

TestTotals totals_of(std::span<const SuiteResult> results) {
  TestTotals totals;
  for (const SuiteResult& result : results) {
    for (const TestResult& test : result.tests) {
      totals.passed += test.status == TestStatus::passed ? 1 : 0;
      totals.failed += test.status == TestStatus::failed ? 1 : 0;
      totals.skipped += test.status == TestStatus::skipped ? 1 : 0;
      totals.errors += test.status == TestStatus::error ? 1 : 0;
    }
  }
  return totals;
}

}  // namespace pg
