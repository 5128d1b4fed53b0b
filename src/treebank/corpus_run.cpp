// Each thread in turn takes the next chunk from the reader, works on it alone, and waits until the
// chunks before it are committed. A thread holds one chunk at a time, which bounds memory.
//
// oneTBB's pipeline would do the same, but its packaged library hides its synchronisation from
// ThreadSanitizer, and a worker here can also commit in the middle of a chunk.

#include "treebank/corpus_run.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include <sched.h>

#include "treebank/chunk_reader.hpp"

namespace pg {

class CorpusRun {
 public:
  CorpusRun(const Corpus& corpus, const RunSettings& settings,
            const std::function<std::unique_ptr<TreeWorker>()>& make_worker)
      : settings_(settings), make_worker_(make_worker), reader_(corpus) {}

  std::uint64_t run() {
    work();
    std::vector<std::thread> helpers;
    {
      const std::scoped_lock lock(reader_mutex_);
      reading_ = false;
      helpers = std::move(helpers_);
    }
    std::ranges::for_each(helpers, &std::thread::join);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return trees_;
  }

 private:
  /// Unwinds a thread after another one has failed.
  struct Cancelled : std::exception {};

  void work() {
    try {
      work_through_chunks();
    } catch (...) {
      const std::scoped_lock lock(turn_mutex_);
      failure_ = failure_ ? failure_ : std::current_exception();
      turn_passed_.notify_all();
    }
  }

  void work_through_chunks() {
    Chunk chunk;
    std::uint64_t number = 0;
    std::uint64_t trees = 0;
    std::vector<Diagnostic> diagnostics;
    TreeReader reader(settings_.filter, [&](const Diagnostic& one) { diagnostics.push_back(one); });
    const std::unique_ptr<TreeWorker> worker = make_worker_();
    const auto commit = [&] {
      await_turn(number);
      std::ranges::for_each(std::exchange(diagnostics, {}), std::cref(settings_.report));
      worker->commit();
      trees_ += std::exchange(trees, 0);
      if (settings_.progress) {
        settings_.progress(trees_);
      }
    };
    worker->commit_early_ = commit;

    while (next_chunk(chunk, number)) {
      reader.start(chunk);
      while (const std::optional<Sentence> sentence = reader.next()) {
        try {
          worker->take(*sentence);
          ++trees;
        } catch (const UnjudgedTree& refusal) {
          diagnostics.push_back(sentence->locate(refusal));
        }
      }
      commit();
      pass_turn();
    }
  }

  bool next_chunk(Chunk& chunk, std::uint64_t& number) {
    const std::scoped_lock lock(reader_mutex_);
    reading_ = reading_ && reader_.next(chunk);
    number = chunks_read_++;
    // Threads start as work appears, so a small input pays for none.
    if (reading_ && number > 0 && helpers_.size() + 1 < settings_.threads) {
      try {
        helpers_.emplace_back([this] { work(); });
      } catch (const std::system_error&) {
        // The system has no more threads to give, and those that run can do the work.
      }
    }
    return reading_;
  }

  void await_turn(std::uint64_t number) {
    std::unique_lock lock(turn_mutex_);
    turn_passed_.wait(lock, [&] { return turn_ == number || failure_; });
    if (failure_) {
      throw Cancelled();
    }
  }

  void pass_turn() {
    const std::scoped_lock lock(turn_mutex_);
    ++turn_;
    turn_passed_.notify_all();
  }

  const RunSettings& settings_;
  const std::function<std::unique_ptr<TreeWorker>()>& make_worker_;

  std::mutex reader_mutex_;
  ChunkReader reader_;
  bool reading_ = true;
  std::uint64_t chunks_read_ = 0;
  std::vector<std::thread> helpers_;

  std::mutex turn_mutex_;
  std::condition_variable turn_passed_;
  std::uint64_t turn_ = 0;
  std::exception_ptr failure_;

  std::uint64_t trees_ = 0;  ///< belongs to whoever has the turn
};

std::uint64_t run_over_corpus(const Corpus& corpus, const RunSettings& settings,
                              const std::function<std::unique_ptr<TreeWorker>()>& make_worker) {
  return CorpusRun(corpus, settings, make_worker).run();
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
