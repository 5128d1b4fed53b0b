#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <span>

#include "commands/test/snapshots.hpp"
#include "commands/test/tested_grammar.hpp"

namespace pg {

/// Runs suites, reading each grammar once. A fault costs only the tests that depend on it.
class SuiteRunner {
 public:
  /// Reads the grammars. The suites must outlive the runner.
  SuiteRunner(std::span<const Suite> suites, SuiteSettings settings);

  /// The suites, and the grammars with all that they include.
  const std::vector<std::string>& source_files() const { return source_files_; }

  std::vector<SuiteResult> run();

  /// Those that could be read, in the order of their first mention.
  const std::vector<const TestedGrammar*>& grammars() const { return grammars_; }

 private:
  struct Loaded {
    std::unique_ptr<TestedGrammar> tested;
    std::vector<Diagnostic> errors;
    bool is_reported = false;
  };

  Loaded& load(const std::string& path);
  void run_part(const Suite& suite, std::span<const Statement> part, SnapshotTests& snapshots,
                SuiteResult& results);
  TestedGrammar* open_part(const Suite& suite, const Statement& first, SuiteResult& results);

  std::span<const Suite> suites_;
  SuiteSettings settings_;
  std::vector<std::string> source_files_;
  std::map<std::filesystem::path, Loaded> loaded_;
  std::vector<const TestedGrammar*> grammars_;
};

}  // namespace pg
