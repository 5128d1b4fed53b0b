#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/figure_files.hpp"
#include "commands/results.hpp"
#include "grammar/survey.hpp"

namespace pg {

struct JobSettings {
  Corpus corpus;
  unsigned threads = 1;
  std::string output = "-";
  std::optional<figures::Settings> figures = {};  ///< if they go to the output, in place of text

  std::vector<std::string> other_files = {};  ///< that the run reads, and so must not write over
  std::vector<std::string> like = {};         ///< the treebanks to learn from
};

/// A command's run over its input, and where its results go.
class Job {
 public:
  using MakeWorker = std::function<std::unique_ptr<TreeWorker>()>;

  /// Throws Error if the output is an input.
  Job(Console& console, JobSettings settings);

  Console& console() const { return console_; }
  const JobSettings& settings() const { return settings_; }
  const Corpus& corpus() const { return settings_.corpus; }
  Results& results() { return results_; }
  std::vector<std::string> treebank_names() const;

  /// Throws Error if `path` is an input.
  void refuse_to_overwrite(const std::string& path) const;

  /// Returns the number of trees read. `also_report` gets the readers' diagnostics, as the console
  /// does.
  std::uint64_t run(const FeatureFilter& filter, const MakeWorker& make_worker,
                    const DiagnosticSink& also_report = {});

  /// For a command that does not use `run`, so that `failed` knows whether anything was read.
  void count_read(std::uint64_t sound) { read_ += sound; }

  /// Not thread-safe. Call it in the order of the input.
  void add_figures(std::vector<figures::Drawing> drawings);

  /// Warns where the grammar does not fit the treebanks.
  void warn_of_misfits(const Survey& survey) { console_.report_all(survey.warnings(corpus())); }

  /// Says how many instances the limit of a listing left out, if it left out any.
  void note_left_out(std::uint64_t left_out, std::uint64_t limit);

  /// Whether the run read nothing, and has said why. A shard may have only a damaged tree for its
  /// share, and still owes its piece of the output.
  bool failed() const { return read_ == 0 && console_.has_errors() && corpus().shard.is_whole(); }

  /// Puts the output in place, unless the run has failed.
  void finish();

 private:
  std::string path_of_text() const;

  Console& console_;
  JobSettings settings_;
  Results results_;
  std::optional<FigureFiles> figure_files_;
  std::uint64_t read_ = 0;
};

}  // namespace pg
