#include "commands/test/runner.hpp"

#include <algorithm>
#include <utility>

#include "commands/load_grammar.hpp"
#include "commands/test/examples.hpp"
#include "support/file_identity.hpp"

namespace pg {
namespace {

bool names_a_grammar(const Statement& statement) {
  return statement.keyword == Statement::Keyword::grammar;
}

}  // namespace

SuiteRunner::SuiteRunner(std::span<const Suite> suites, SuiteSettings settings)
    : suites_(suites), settings_(std::move(settings)) {
  for (const Suite& suite : suites_) {
    source_files_.push_back(suite.source.name);
    for (const Statement& statement : suite.statements) {
      if (names_a_grammar(statement) && !statement.files.empty()) {
        load(statement.files.front().text);
      }
    }
  }
}

SuiteRunner::Loaded& SuiteRunner::load(const std::string& path) {
  const auto [entry, is_new] = loaded_.try_emplace(file_identity(path));
  Loaded& loaded = entry->second;
  if (!is_new) {
    return loaded;
  }
  // A faulty grammar's files are inputs too, and it gives no list of them.
  const FileOpener open = [this](const std::string& file) {
    source_files_.push_back(file);
    return open_file(file);
  };
  try {
    std::unique_ptr<Grammar> grammar =
        settings_.read ? settings_.read(path, open) : load_grammar(path, settings_.report, open);
    loaded.tested =
        std::make_unique<TestedGrammar>(std::move(grammar), settings_.only, settings_.skip);
    grammars_.push_back(loaded.tested.get());
  } catch (const Error& error) {
    loaded.errors = error.diagnostics();
  }
  return loaded;
}

std::vector<SuiteResult> SuiteRunner::run() {
  SnapshotTests snapshots(suites_, source_files_, settings_);
  std::vector<SuiteResult> results;
  for (const Suite& suite : suites_) {
    results.push_back({&suite});
    const auto last = suite.statements.end();
    for (auto begin = suite.statements.begin(); begin != last;) {
      const auto end = std::find_if(begin + 1, last, names_a_grammar);
      run_part(suite, {begin, end}, snapshots, results.back());
      begin = end;
    }
  }
  return results;
}

/// Returns the grammar, and adds a result if the statement that names it has an error.
TestedGrammar* SuiteRunner::open_part(const Suite& suite, const Statement& first,
                                      SuiteResult& results) {
  TestResult result{.statement = &first, .status = TestStatus::error, .errors = first.errors};
  std::ranges::for_each(first.errors, settings_.report);
  TestedGrammar* tested = nullptr;
  if (!first.files.empty()) {
    const SuiteMention& file = first.files.front();
    Loaded& loaded = load(file.text);
    tested = loaded.tested.get();
    const bool is_reported = std::exchange(loaded.is_reported, true);
    for (const Diagnostic& cause : loaded.errors) {
      const bool has_place = cause.position.line > 0;
      result.errors.push_back(has_place ? cause : suite.error_about(file, cause));
      if (!has_place || !is_reported) {
        settings_.report(result.errors.back());
      }
    }
  }
  if (!result.errors.empty()) {
    results.tests.push_back(std::move(result));
  }
  return tested;
}

/// A part is a `grammar` statement and the tests below it, or else the tests above the first.
void SuiteRunner::run_part(const Suite& suite, std::span<const Statement> part,
                           SnapshotTests& snapshots, SuiteResult& results) {
  TestedGrammar* tested = nullptr;
  if (names_a_grammar(part.front())) {
    tested = open_part(suite, part.front(), results);
    part = part.subspan(1);
  }
  std::optional<Survey> survey;
  if (tested != nullptr) {
    survey.emplace(*tested->grammar);
  }
  for (const Statement& statement : part) {
    TestResult result{.statement = &statement, .errors = statement.errors};
    if (tested == nullptr) {
      result.remark = "not run, since it has no grammar that could be read";
    } else if (statement.keyword == Statement::Keyword::snapshot) {
      result.grammar = tested->grammar->name();
      snapshots.run(suite, *tested->grammar, result);
    } else if (statement.is_test()) {
      result.grammar = tested->grammar->name();
      run_example_test(suite, *tested, survey.value(), settings_.report, result);
    }
    if (tested == nullptr || !result.errors.empty()) {
      result.status = TestStatus::error;
    }
    std::ranges::for_each(result.errors, settings_.report);
    results.tests.push_back(std::move(result));
  }
  if (survey) {
    const Corpus trees{{{suite.source.name}}};
    std::ranges::for_each(survey->warnings(trees), settings_.report);
  }
}

}  // namespace pg
