#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <span>

#include "grammar/read_grammar.hpp"
#include "regress/suite/result.hpp"
#include "regress/suite/tested_grammar.hpp"

namespace pg {

struct SuiteSettings {
  /// Takes warnings, notes, and each error once.
  DiagnosticSink report;
  std::vector<std::string> only = {};
  std::vector<std::string> skip = {};
  unsigned threads = 1;
  bool update = false;  ///< record snapshots, in place of checking them

  /// In place of `read_grammar`, for trying suites on a grammar that has been changed in memory.
  std::function<Grammar(const std::string& path, const FileOpener& open)> read = {};
};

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
  void run_part(const Suite& suite, std::span<const Statement> part, SuiteResult& results);
  TestedGrammar* open_part(const Suite& suite, const Statement& first, SuiteResult& results);

  std::span<const Suite> suites_;
  SuiteSettings settings_;
  std::vector<std::string> source_files_;
  std::map<std::filesystem::path, Loaded> loaded_;
  std::vector<const TestedGrammar*> grammars_;
};

/// The same for all paths that lead to one file, whether or not that exists yet.
std::filesystem::path file_identity(const std::string& path);

}  // namespace pg
