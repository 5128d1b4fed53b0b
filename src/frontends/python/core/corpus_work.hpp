#pragma once

// The threads that go through a corpus never take the GIL. They leave their results in a mailbox,
// which the calling thread empties while they go on.

#include <mutex>
#include <utility>
#include <variant>

#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/interruptible.hpp"
#include "treebank/corpus_run.hpp"

namespace pg::python {

/// Calls `work(threads, report, post)` on a thread of its own. With the GIL, `take` gets each batch
/// that is posted, and `report` each diagnostic. Either ends the run by raising.
template <class Batch, class Work, class Take>
void work_on_corpus(std::optional<std::int64_t> jobs, const py::function& report, Work work,
                    Take take) {
  using Item = std::variant<Diagnostic, Batch>;
  const unsigned threads =
      jobs ? static_cast<unsigned>(checked_count("jobs", *jobs, most_threads)) : available_cores();
  std::mutex mutex;
  std::vector<Item> mailbox;
  const auto run = [&](const std::atomic<bool>& stop) {
    const auto post = [&](Item item) {
      const std::scoped_lock lock(mutex);
      mailbox.push_back(std::move(item));
    };
    work(threads, post, [&](Batch batch) {
      if (stop) {
        throw Error("the run was stopped");
      }
      post(std::move(batch));
    });
  };
  run_interruptibly(run, [&] {
    std::unique_lock lock(mutex);
    const std::vector<Item> items = std::exchange(mailbox, {});
    lock.unlock();
    for (const Item& item : items) {
      if (const auto* diagnostic = std::get_if<Diagnostic>(&item)) {
        report(to_tuple(*diagnostic));
      } else {
        take(std::get<Batch>(item));
      }
    }
  });
}

}  // namespace pg::python
