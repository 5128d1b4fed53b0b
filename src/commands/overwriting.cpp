#include "commands/overwriting.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "support/file_identity.hpp"

namespace pg {
namespace {

namespace fs = std::filesystem;

bool is_inside(const fs::path& file, const fs::path& folder) {
  std::error_code ignored;
  const fs::path relative = fs::relative(file, folder, ignored);
  return !relative.empty() && *relative.begin() != "..";
}

bool is_read(const fs::path& output, const Corpus& corpus, std::vector<std::string> inputs) {
  std::error_code ignored;
  const fs::path file = fs::canonical(output, ignored);
  if (!fs::is_regular_file(file, ignored)) {
    return false;
  }
  for (const Treebank& treebank : corpus.treebanks) {
    if (!treebank.text) {
      inputs.push_back(treebank.name());
    }
  }
  return std::ranges::any_of(inputs, [&](const std::string& input) {
    if (fs::is_directory(input, ignored)) {
      return is_inside(file, input) && has_treebank_extension(file.string());
    }
    return fs::equivalent(file, input == "<stdin>" ? "/dev/stdin" : input, ignored);
  });
}

bool would_join_a_folder(const std::string& output, const Corpus& corpus) {
  std::error_code ignored;
  const fs::path file = fs::weakly_canonical(fs::absolute(output, ignored), ignored);
  return has_treebank_extension(file) &&
         std::ranges::any_of(corpus.treebanks, [&](const Treebank& treebank) {
           return !treebank.text && fs::is_directory(treebank.path, ignored) &&
                  is_inside(file, treebank.path);
         });
}

Error overwrites_input(const std::string& path) {
  return Error(fmt::format("{} is an input of this run, and will not be overwritten", path),
               "write to another file");
}

}  // namespace

void refuse_to_overwrite(const std::string& path, const Corpus& corpus,
                         const std::vector<std::string>& other_inputs) {
  // After `convert corpus > corpus/all.ptb`, the run would read its own output without end.
  if (path == "-" && is_read("/dev/stdout", corpus, other_inputs)) {
    throw Error("standard output goes to a file that is an input of this run",
                "write to another file, outside the folders that are read");
  }
  if (path != "-" && is_read(path, corpus, other_inputs)) {
    throw overwrites_input(path);
  }
  if (!corpus.shard.is_whole() && would_join_a_folder(path, corpus)) {
    throw Error(fmt::format("{} would be an input of the other parts", path),
                "write to another file, outside the folders that are read");
  }
}

void refuse_to_overwrite_suites(const std::string& path, const std::vector<Suite>& suites,
                                const std::vector<std::string>& other_inputs) {
  Corpus named;
  for (const Suite& suite : suites) {
    for (const Statement& statement : suite.statements) {
      for (const SuiteMention& file : statement.files) {
        named.treebanks.push_back({file.text});
        // A snapshot may not exist until this run has recorded it.
        if (path != "-" && file_identity(path) == file_identity(file.text)) {
          throw overwrites_input(path);
        }
      }
    }
  }
  refuse_to_overwrite(path, named, other_inputs);
}

bool is_same_destination(const std::string& one, const std::string& other) {
  const auto resolved = [](const std::string& path) {
    return file_identity(path == "-" ? "/dev/stdout" : path);
  };
  return one == other || (resolved(one) == resolved(other) && resolved(one) != "/dev/null");
}

std::vector<std::string> files_of(const Grammar& grammar) {
  std::vector<std::string> files;
  files.reserve(grammar.files().sources.size());
  for (const SourceText& source : grammar.files().sources) {
    files.push_back(source.name);
  }
  return files;
}

}  // namespace pg
