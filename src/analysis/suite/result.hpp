#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/regress/comparison.hpp"
#include "analysis/regress/edits.hpp"
#include "analysis/suite/suite.hpp"

namespace pg {

struct Style;

enum class TestStatus {
  passed,
  failed,
  skipped,  ///< all that it expects to be violated is left out by --only or --skip
  error,    ///< it could not be run, which is never a pass
};

struct SnapshotCheck {
  std::vector<GrammarEdit> edits;
  Comparison comparison;
  std::uint64_t unrecorded = 0;  ///< trees that the snapshot does not know
  std::uint64_t gone = 0;        ///< recorded trees that the treebank no longer has

  bool holds() const { return comparison.changed().trees == 0; }
};

/// What became of a test, or of another statement that has an error.
struct TestResult {
  const Statement* statement = nullptr;
  std::string grammar = {};  ///< its name; empty where there is none that could be read
  TestStatus status = TestStatus::passed;

  // Of a failure.
  std::string expected = {};
  std::string found = {};
  std::function<std::string(const Style&)> explain_culprits = {};  ///< the trees at fault
  std::optional<SnapshotCheck> mismatch = {};

  std::string remark = {};  ///< why it was skipped, or what was recorded
  std::vector<Diagnostic> errors = {};

  /// All the above in one line; empty for a plain pass.
  std::string message() const;
};

/// It points into the suite, and into the runner that made it.
struct SuiteResult {
  const Suite* suite = nullptr;
  std::vector<TestResult> tests = {};
};

struct TestTotals {
  std::uint64_t passed = 0;
  std::uint64_t failed = 0;
  std::uint64_t skipped = 0;
  std::uint64_t errors = 0;

  std::uint64_t all() const { return passed + failed + skipped + errors; }
};

TestTotals totals_of(std::span<const SuiteResult> results);

}  // namespace pg
