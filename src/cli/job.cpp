#include "cli/job.hpp"

#include <algorithm>

#include <unistd.h>

namespace pg::cli {

Job::Job(const Arguments& arguments, Console& console, Corpus corpus,
         const std::vector<std::string>& other_inputs)
    : console_(console),
      corpus_(std::move(corpus)),
      threads_(threads_of(arguments)),
      output_(free_output_path(arguments, corpus_, other_inputs)),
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

void Job::write_header(std::string_view header) {
  if (shard().is_first()) {
    write(header);
  }
}

WriteText Job::writer() {
  return [this](std::string_view text) {
    write(text);
  };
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
  std::ranges::for_each(judging.survey.warnings(judging.grammar, corpus_), console_.sink());
}

void Job::finish() {
  if (!failed()) {
    output_.finish();
  }
}

}  // namespace pg::cli
