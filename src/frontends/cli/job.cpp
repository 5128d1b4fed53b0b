#include "frontends/cli/job.hpp"

namespace pg::cli {

Job::Job(const Arguments& arguments, Console& console, Corpus corpus,
         const std::vector<std::string>& other_inputs)
    : console_(console),
      corpus_(std::move(corpus)),
      threads_(threads_of(arguments)),
      results_(free_output_path(arguments, corpus_, other_inputs), console, corpus_.shard) {}

std::vector<std::string> Job::treebank_names() const {
  std::vector<std::string> names;
  for (const Treebank& treebank : corpus_.treebanks) {
    names.push_back(treebank.name());
  }
  return names;
}

std::uint64_t Job::run(const FeatureFilter& filter, const MakeWorker& make_worker,
                       const DiagnosticSink& also_report) {
  const auto report = [&](const Diagnostic& diagnostic) {
    console_.report(diagnostic);
    if (also_report) {
      also_report(diagnostic);
    }
  };
  const RunSettings settings{filter, threads_, report, [this](std::uint64_t trees) {
                               console_.show_progress(trees);
                             }};
  trees_ = run_over_corpus(corpus_, settings, make_worker);
  console_.clear_progress();
  return trees_;
}

void Job::warn_of_misfits(const Survey& survey) {
  console_.report_all(survey.warnings(corpus_));
}

void Job::finish() {
  if (!failed()) {
    results_.finish();
  }
}

}  // namespace pg::cli
