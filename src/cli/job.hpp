#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cli/shared_options.hpp"
#include "judge/judging.hpp"
#include "text/output.hpp"

namespace pg::cli {

/// Throws Error if `path` is a file of the corpus or one of `other_inputs`. "-" is standard output.
void refuse_to_overwrite(const std::string& path, const Corpus& corpus,
                         const std::vector<std::string>& other_inputs);

/// The files that a grammar was read from.
std::vector<std::string> files_of(const Grammar& grammar);

/// A command's run over its treebanks, and where its results go.
class Job {
 public:
  using MakeWorker = std::function<std::unique_ptr<TreeWorker>()>;

  Job(const Arguments& arguments, Console& console, Corpus corpus,
      const std::vector<std::string>& other_inputs);

  const Style& style() const { return style_; }
  bool writes_to_terminal() const { return output_.is_terminal(); }
  std::vector<std::string> treebank_names() const;

  /// Call alone: outside a run, or from a worker's commit.
  void write(std::string_view text);

  /// Returns the number of sound trees.
  std::uint64_t run(const FeatureFilter& filter, const MakeWorker& make_worker);

  /// Warns where the grammar does not fit the treebanks.
  void warn_of_misfits(const Judging& judging);

  /// Whether the run read nothing, and has said why.
  bool failed() const { return trees_ == 0 && console_.has_errors(); }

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

/// A few trees can make more text than memory should hold. Past this, a worker commits early.
constexpr std::size_t most_text_held = std::size_t{4} << 20U;

/// A worker whose results are text for the job's output.
class PrintingWorker : public TreeWorker {
 public:
  explicit PrintingWorker(Job& job) : job_(job) {}

  void commit() override {
    job_.write(out_);
    out_.clear();
  }

 protected:
  std::string& out() { return out_; }
  const Style& style() const { return job_.style(); }

  /// Call after appending.
  void commit_if_full() {
    if (out_.size() > most_text_held) {
      commit_early();
    }
  }

 private:
  Job& job_;
  std::string out_;
};

}  // namespace pg::cli
