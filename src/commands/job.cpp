#include "commands/job.hpp"

#include <fmt/core.h>

#include "commands/overwriting.hpp"
#include "support/strings.hpp"

namespace pg {

Job::Job(Console& console, JobSettings settings)
    : console_(console),
      settings_(std::move(settings)),
      results_(path_of_text(), console, corpus().shard) {
  if (settings_.figures) {
    figure_files_.emplace(settings_.output, *settings_.figures, corpus(), console.sink(),
                          std::bind_front(&Job::refuse_to_overwrite, this));
  }
}

std::string Job::path_of_text() const {
  std::string path = settings_.figures ? "-" : settings_.output;
  refuse_to_overwrite(path);
  return path;
}

std::vector<std::string> Job::treebank_names() const {
  std::vector<std::string> names;
  for (const Treebank& treebank : corpus().treebanks) {
    names.push_back(treebank.name());
  }
  return names;
}

void Job::refuse_to_overwrite(const std::string& path) const {
  Corpus all = corpus();
  for (const std::string& other : settings_.like) {
    all.treebanks.push_back({other});
  }
  pg::refuse_to_overwrite(path, all, settings_.other_files);
}

std::uint64_t Job::run(const FeatureFilter& filter, const MakeWorker& make_worker,
                       const DiagnosticSink& also_report) {
  const auto report = [&](const Diagnostic& diagnostic) {
    console_.report(diagnostic);
    if (also_report) {
      also_report(diagnostic);
    }
  };
  const auto progress = [this](std::uint64_t trees) {
    console_.show_progress(trees, "tree");
  };
  read_ = run_over_corpus(corpus(), {filter, settings_.threads, report, progress}, make_worker);
  console_.clear_progress();
  return read_;
}

void Job::add_figures(std::vector<figures::Drawing> drawings) {
  for (figures::Drawing& drawing : drawings) {
    figure_files_.value().add(std::move(drawing));
  }
}

void Job::note_left_out(std::uint64_t left_out, std::uint64_t limit) {
  if (left_out > 0) {
    console_.note(fmt::format("{} {} left out: a listing stops at {} for one node and property",
                              left_out, left_out == 1 ? "instance is" : "instances are", limit),
                  "--max-instances raises that limit; counts and fitness include them all");
  }
}

void Job::finish() {
  if (failed()) {
    return;
  }
  if (figure_files_) {
    figure_files_->finish();
    if (figure_files_->is_folder()) {
      console_.tell_person(fmt::format("{} in {}",
                                       counted(figure_files_->count(), "figure is", "figures are"),
                                       settings_.output));
    }
  }
  results_.finish();
}

}  // namespace pg
