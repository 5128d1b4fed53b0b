// One thread cuts the corpus into chunks. Each chunk is a task of the pool: a thread parses it and
// works on its trees alone, and commits once the chunks before it are committed.

#include "treebank/corpus_run.hpp"

#include <algorithm>
#include <thread>
#include <utility>
#include <variant>

#include <sched.h>

#include "support/ordered_pool.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg {

class CorpusRun {
 public:
  CorpusRun(const RunSettings& settings,
            const std::function<std::unique_ptr<TreeWorker>()>& make_worker)
      : settings_(settings),
        chunks_(2 * std::size_t{std::max(settings.threads, 1U)}),
        pool_(
            settings.threads, [&] { return work_of(make_worker()); },
            [](const Chunk*, std::monostate) {}, Pool::Tasks::quick) {}

  std::uint64_t run(const Corpus& corpus) {
    ChunkReader reader(corpus);
    for (std::size_t at = 0; reader.next(chunks_[at]); at = (at + 1) % chunks_.size()) {
      pool_.submit(&chunks_[at], chunks_[at].text.size());
    }
    pool_.drain();
    return trees_;
  }

 private:
  using Pool = OrderedPool<const Chunk*, std::monostate>;

  /// What one thread has gathered since its last commit.
  struct Gathered {
    std::vector<Diagnostic> diagnostics;
    std::uint64_t trees = 0;
  };

  Pool::Work work_of(const std::shared_ptr<TreeWorker>& worker) {
    const auto own = std::make_shared<Gathered>();
    const auto reader = std::make_shared<TreeReader>(
        settings_.filter, [own](const Diagnostic& one) { own->diagnostics.push_back(one); });
    return [this, worker, own, reader](const Chunk* chunk) {
      worker->commit_early_ = [&] {
        commit(chunk, *worker, *own);
      };
      reader->visit(*chunk, [&](const Sentence& sentence) {
        worker->take(sentence);
        ++own->trees;
        return true;
      });
      commit(chunk, *worker, *own);
      return std::monostate();
    };
  }

  void commit(const Chunk* chunk, TreeWorker& worker, Gathered& own) {
    pool_.await_turn(chunk);
    std::ranges::for_each(std::exchange(own.diagnostics, {}), std::cref(settings_.report));
    worker.commit();
    trees_ += std::exchange(own.trees, 0);
    if (settings_.progress) {
      settings_.progress(trees_);
    }
  }

  const RunSettings& settings_;
  std::uint64_t trees_ = 0;    ///< belongs to whoever has the turn
  std::vector<Chunk> chunks_;  ///< more than the pool holds, so that each is free when reused
  Pool pool_;
};

std::uint64_t run_over_corpus(const Corpus& corpus, const RunSettings& settings,
                              const std::function<std::unique_ptr<TreeWorker>()>& make_worker) {
  return CorpusRun(settings, make_worker).run(corpus);
}

unsigned available_cores() {
#ifdef __linux__
  // A container or a cluster's job may be given fewer cores than the machine has.
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace pg
