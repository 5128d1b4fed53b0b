#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cli/shared_options.hpp"
#include "judge/judging.hpp"
#include "tasks/overwriting.hpp"
#include "tasks/text_worker.hpp"
#include "text/output.hpp"

namespace pg::cli {

/// A command's run over its treebanks, and where its results go.
class Job {
 public:
  using MakeWorker = std::function<std::unique_ptr<TreeWorker>()>;

  Job(const Arguments& arguments, Console& console, Corpus corpus,
      const std::vector<std::string>& other_inputs);

  const Corpus& corpus() const { return corpus_; }
  const Shard& shard() const { return corpus_.shard; }
  const Style& style() const { return style_; }
  bool writes_to_terminal() const { return output_.is_terminal(); }
  std::vector<std::string> treebank_names() const;

  /// Call alone: outside a run, or from a worker's commit.
  void write(std::string_view text);
  WriteText writer();

  /// Of several parts, only the first has one.
  void write_header(std::string_view header);

  /// Returns the number of sound trees.
  std::uint64_t run(const FeatureFilter& filter, const MakeWorker& make_worker);

  /// Warns where the grammar does not fit the treebanks.
  void warn_of_misfits(const Judging& judging);

  /// Whether the run read nothing, and has said why.
  bool failed() const { return has_failed(corpus_, trees_, console_); }

  /// Puts the output file in place, unless the run has failed.
  void finish();

 private:
  Console& console_;
  Corpus corpus_;
  unsigned threads_;
  Output output_;
  Style style_;
  std::uint64_t trees_ = 0;
};

}  // namespace pg::cli
