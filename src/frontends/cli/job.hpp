#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "commands/overwriting.hpp"
#include "frontends/cli/results.hpp"
#include "frontends/cli/shared_options.hpp"
#include "grammar/survey.hpp"

namespace pg::cli {

/// A command's run over its treebanks, and where its results go.
class Job {
 public:
  using MakeWorker = std::function<std::unique_ptr<TreeWorker>()>;

  Job(const Arguments& arguments, Console& console, Corpus corpus,
      const std::vector<std::string>& other_inputs);

  const Corpus& corpus() const { return corpus_; }
  Results& results() { return results_; }
  std::vector<std::string> treebank_names() const;

  /// Returns the number of sound trees. `also_report` gets the readers' diagnostics, as the console
  /// does.
  std::uint64_t run(const FeatureFilter& filter, const MakeWorker& make_worker,
                    const DiagnosticSink& also_report = {});

  /// Warns where the grammar does not fit the treebanks.
  void warn_of_misfits(const Survey& survey);

  /// Whether the run read nothing, and has said why.
  bool failed() const { return has_failed(corpus_, trees_, console_); }

  /// Puts the output file in place, unless the run has failed.
  void finish();

 private:
  Console& console_;
  Corpus corpus_;
  unsigned threads_;
  Results results_;
  std::uint64_t trees_ = 0;
};

}  // namespace pg::cli
