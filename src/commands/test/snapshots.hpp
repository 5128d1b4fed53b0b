#pragma once

#include <filesystem>
#include <set>

#include "analysis/suite/result.hpp"
#include "commands/test/settings.hpp"
#include "commands/test/snapshot.hpp"

namespace pg {

/// The `snapshot` statements of one run.
class SnapshotTests {
 public:
  /// `sources` are the files of the suites and their grammars.
  SnapshotTests(std::span<const Suite> suites, const std::vector<std::string>& sources,
                const SuiteSettings& settings);

  /// Checks the snapshot, or records it. `result` comes with its statement and the errors known so
  /// far.
  void run(const Suite& suite, const Grammar& grammar, TestResult& result);

 private:
  void check(const Suite& suite, const Grammar& grammar, const SnapshotSettings& settings,
             TestResult& result) const;
  void refuse_to_replace_input(const std::string& path) const;

  const SuiteSettings& settings_;
  std::set<std::filesystem::path> inputs_;  ///< files, and folders of treebanks
  std::set<std::filesystem::path> recorded_;
};

}  // namespace pg
