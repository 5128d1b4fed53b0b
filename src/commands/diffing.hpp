#pragma once

// The work of `diff` on treebanks.

#include <memory>
#include <string>
#include <vector>

#include "commands/text_worker.hpp"
#include "grammar/survey.hpp"
#include "output/comparison.hpp"

namespace pg {

class Diffing {
 public:
  /// In any format but text, a row for each changed tree goes to `write`.
  Diffing(const Grammar& before, const Grammar& after, OutputFormat format, bool shows_all,
          WriteText write);

  FeatureFilter features_read() const;
  std::unique_ptr<TreeWorker> make_worker();

  // Call these when the workers are done.
  bool has_changes() const { return comparison_.changed().trees > 0; }
  std::string render(const Style& style) const;
  std::vector<Diagnostic> misfits(const Corpus& corpus) const;

 private:
  class Worker;

  Survey before_;
  Survey after_;
  const Pairing pairing_;
  const OutputFormat format_;
  WriteText write_;
  Comparison comparison_;
};

/// The warnings where either version does not fit the treebanks. What both would say is said once.
std::vector<Diagnostic> misfits_of(const Survey& before, const Survey& after, const Corpus& corpus);

}  // namespace pg
