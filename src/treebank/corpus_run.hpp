#pragma once

#include <functional>
#include <memory>

#include "treebank/inputs.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// One thread's part in a run over a corpus. It keeps what it makes of its trees to itself until
/// it is told to commit, so results come out in input order for any number of threads.
class TreeWorker {
 public:
  TreeWorker() = default;
  TreeWorker(const TreeWorker&) = delete;
  TreeWorker& operator=(const TreeWorker&) = delete;
  virtual ~TreeWorker() = default;

  /// Runs beside the other workers.
  virtual void take(const Sentence& sentence) = 0;

  /// Hands on all that was taken since the last commit. Runs alone, and only after every earlier
  /// tree has been committed.
  virtual void commit() = 0;

 protected:
  /// For `take` to call when it has gathered too much to hold: waits for its turn, and commits.
  void commit_early() const { commit_early_(); }

 private:
  friend class CorpusRun;

  std::function<void()> commit_early_;
};

struct RunSettings {
  FeatureFilter filter;
  unsigned threads = 1;

  // These two run alone and in input order, as commits do.
  DiagnosticSink report;
  std::function<void(std::uint64_t trees)> progress = {};
};

/// Gives every undamaged tree of the corpus to a worker, and returns how many there were. What a
/// worker throws ends the run, and is thrown again here.
std::uint64_t run_over_corpus(const Corpus& corpus, const RunSettings& settings,
                              const std::function<std::unique_ptr<TreeWorker>()>& make_worker);

/// The most that a user may ask for.
constexpr unsigned most_threads = 1024;

/// The number of cores that this process may use.
unsigned available_cores();

}  // namespace pg
