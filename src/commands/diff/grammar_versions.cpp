#include "commands/diff/grammar_versions.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "analysis/regress/revision.hpp"
#include "commands/load_grammar.hpp"
#include "grammar/shipped.hpp"

namespace pg {
namespace {

bool is_piped(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_fifo(path, ignored);
}

/// A grammar that comes through a pipe, as from `<(git show ...)`, has no folder of its own for
/// its includes. They are then looked for beside the other version, or in the working folder.
std::unique_ptr<Grammar> read_version(const std::string& path, const std::string& other,
                                      const DiagnosticSink& report) {
  if (!is_piped(path)) {
    return load_grammar(path, report);
  }
  const bool has_neighbour = !is_piped(other);
  const std::filesystem::path folder =
      std::filesystem::path(has_neighbour ? other : "").parent_path();
  const std::string pipes = std::filesystem::path(path).remove_filename().string();
  bool has_includes = false;
  std::unique_ptr<Grammar> grammar = load_grammar(path, report, [&](const std::string& file) {
    if (file == path) {
      return open_file(file);
    }
    has_includes = true;
    return open_file(folder / file.substr(file.starts_with(pipes) ? pipes.size() : 0));
  });
  if (has_includes) {
    report(
        {.severity = Severity::note,
         .message = fmt::format("the files that {} includes are today's, from {}", grammar->name(),
                                has_neighbour ? "beside " + other : "the working folder"),
         .help = "--rev REV takes the included files from that revision too"});
  }
  return grammar;
}

}  // namespace

GrammarVersions read_versions(const std::string& before, const std::string& after,
                              const DiagnosticSink& report) {
  return {read_version(before, after, report), read_version(after, before, report)};
}

GrammarVersions read_versions_since(const std::string& revision, const std::string& path,
                                    const DiagnosticSink& report) {
  if (shipped_in_place_of(path, path) != nullptr) {
    throw Error(fmt::format("{} comes with propgram, and has no revisions here", path),
                "--rev takes a grammar's file in a git repository");
  }
  std::unique_ptr<Grammar> after = load_grammar(path, report);
  try {
    return {load_grammar(path, report, files_at_revision(revision)), std::move(after)};
  } catch (const Error& error) {
    std::vector<Diagnostic> faults = error.diagnostics();
    for (Diagnostic& fault : faults) {
      fault.file = fault.file.empty() ? "" : revision + ':' + fault.file;
    }
    throw Error(faults);
  }
}

}  // namespace pg
