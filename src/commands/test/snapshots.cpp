#include "commands/test/snapshots.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/file_identity.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

Corpus treebank_named_by(const Statement& statement, Corpus reading) {
  reading.treebanks = {{statement.files.front().text}};
  return reading;
}

std::string drift_in_words(const SnapshotCheck& check) {
  std::vector<std::string> parts;
  if (check.unrecorded > 0) {
    parts.push_back(counted(check.unrecorded, "tree is", "trees are") + " not in the snapshot");
  }
  if (check.gone > 0) {
    parts.push_back(counted(check.gone, "recorded tree is", "recorded trees are") +
                    " gone from the treebank");
  }
  return join(parts, ", and ");
}

}  // namespace

SnapshotTests::SnapshotTests(std::span<const Suite> suites, const std::vector<std::string>& sources,
                             const SuiteSettings& settings)
    : settings_(settings) {
  if (!settings.update) {
    return;
  }
  std::ranges::transform(sources, std::inserter(inputs_, inputs_.end()), file_identity);
  for (const Suite& suite : suites) {
    for (const Statement& statement : suite.statements) {
      if (!statement.files.empty()) {
        inputs_.insert(file_identity(statement.files.front().text));
      }
    }
  }
}

void SnapshotTests::run(const Suite& suite, const Grammar& grammar, TestResult& result) {
  if (!result.errors.empty()) {
    return;
  }
  const SuiteMention& treebank = result.statement->files.front();
  const SuiteMention& snapshot = result.statement->files.back();
  const DiagnosticSink report = [&](const Diagnostic& diagnostic) {
    if (diagnostic.severity != Severity::error) {
      settings_.report(diagnostic);
    } else if (diagnostic.position.line > 0) {
      result.errors.push_back(diagnostic);
    } else {
      // A failure to write names its file in the message alone.
      const bool is_of_snapshot =
          diagnostic.file == snapshot.text ||
          (diagnostic.file.empty() && contains(diagnostic.message, snapshot.text));
      result.errors.push_back(suite.error_about(is_of_snapshot ? snapshot : treebank, diagnostic));
    }
  };
  const SnapshotSettings settings{
      settings_.threads, report,
      settings_.all_changes ? Comparison::every_example : Comparison::few_examples};
  try {
    // Where two statements share a snapshot, the second must not undo what the first recorded.
    if (!settings_.update || recorded_.contains(file_identity(snapshot.text))) {
      check(suite, grammar, settings, result);
      return;
    }
    refuse_to_replace_input(snapshot.text);
    const std::uint64_t trees = write_snapshot(
        grammar, treebank_named_by(*result.statement, settings_.reading), snapshot.text, settings);
    recorded_.insert(file_identity(snapshot.text));
    result.remark = fmt::format("recorded {} in {}", counted(trees, "tree"), snapshot.text);
  } catch (const Error& error) {
    std::ranges::for_each(error.diagnostics(), report);
  }
}

void SnapshotTests::check(const Suite& suite, const Grammar& grammar,
                          const SnapshotSettings& settings, TestResult& result) const {
  const Statement& statement = *result.statement;
  const std::string& path = statement.files.back().text;
  SnapshotCheck found =
      check_snapshot(grammar, treebank_named_by(statement, settings_.reading), path, settings);
  if (const std::string drift = drift_in_words(found); !drift.empty()) {
    settings_.report({.severity = Severity::note,
                      .file = suite.source.name,
                      .position = statement.place.position,
                      .message = drift,
                      .help = "`propgram test --update` records the treebank as it is now"});
  }
  if (!found.holds()) {
    result.status = TestStatus::failed;
    result.expected = "the violations recorded in " + path;
    result.found = counted(found.comparison.changed().trees, "changed tree");
    result.mismatch = std::move(found);
  }
}

void SnapshotTests::refuse_to_replace_input(const std::string& path) const {
  const std::filesystem::path file = file_identity(path);
  std::error_code ignored;
  bool is_input = inputs_.contains(file);
  // In a treebank's folder, a file with such a name would be read as trees.
  for (auto folder = file; has_treebank_extension(file) && folder.has_relative_path();) {
    folder = folder.parent_path();
    is_input = is_input || inputs_.contains(folder) || inputs_.contains(folder / "");
  }
  if (is_input) {
    throw Error::in_file(path, "this is an input of this run, and will not be overwritten",
                         "name the treebank first, and then a file of its own for the snapshot");
  }
  if (std::filesystem::exists(file, ignored) && !std::filesystem::is_regular_file(file, ignored)) {
    throw Error::in_file(path, "this is no ordinary file, and will not be overwritten");
  }
}

}  // namespace pg
