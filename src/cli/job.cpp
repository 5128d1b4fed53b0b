#include "cli/job.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>
#include <unistd.h>

namespace pg::cli {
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

std::string checked_output_path(const Arguments& arguments, const Corpus& corpus,
                                const std::vector<std::string>& other_inputs) {
  std::string path = arguments.value("output").value_or("-");
  refuse_to_overwrite(path, corpus, other_inputs);
  return path;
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
    throw Error(fmt::format("{} is an input of this run, and will not be overwritten", path),
                "write to another file");
  }
}

std::vector<std::string> files_of(const Grammar& grammar) {
  std::vector<std::string> files;
  files.reserve(grammar.sources.size());
  for (const SourceText& source : grammar.sources) {
    files.push_back(source.name);
  }
  return files;
}

Job::Job(const Arguments& arguments, Console& console, Corpus corpus,
         const std::vector<std::string>& other_inputs)
    : console_(console),
      corpus_(std::move(corpus)),
      threads_(threads_of(arguments)),
      output_(checked_output_path(arguments, corpus_, other_inputs)),
      style_(style_for(output_.is_terminal(), STDOUT_FILENO)) {}

std::vector<std::string> Job::treebank_names() const {
  std::vector<std::string> names;
  for (const Treebank& treebank : corpus_.treebanks) {
    names.push_back(treebank.name());
  }
  return names;
}

void Job::write(std::string_view text) {
  if (!text.empty() && output_.is_terminal()) {
    console_.clear_progress();
  }
  output_.write(text);
}

std::uint64_t Job::run(const FeatureFilter& filter, const MakeWorker& make_worker) {
  const RunSettings settings{filter, threads_, console_.sink(), [this](std::uint64_t trees) {
                               console_.show_progress(trees);
                             }};
  trees_ = run_over_corpus(corpus_, settings, make_worker);
  console_.clear_progress();
  return trees_;
}

void Job::warn_of_misfits(const Judging& judging) {
  for (const Diagnostic& warning : judging.survey.warnings(judging.grammar, corpus_)) {
    console_.report(warning);
  }
}

void Job::finish() {
  if (!failed()) {
    output_.finish();
  }
}

}  // namespace pg::cli
