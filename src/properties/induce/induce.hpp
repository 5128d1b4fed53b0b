#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "properties/induce/thread_counts.hpp"
#include "properties/induce/thresholds.hpp"

namespace pg::induce {

/// Learns a grammar from the trees that its workers are given.
class Induction {
 public:
  explicit Induction(Settings settings) : settings_(settings) {}

  FeatureFilter features_read() const;

  /// May be called from several threads.
  std::unique_ptr<TreeWorker> make_worker();

  /// The grammar's text. `sources` are the names of the treebanks, for its first comment. Throws
  /// Error if the trees support no property.
  std::string grammar(const std::vector<std::string>& sources) const;

 private:
  Settings settings_;
  std::mutex mutex_;
  std::deque<ThreadCounts> threads_;
};

}  // namespace pg::induce
