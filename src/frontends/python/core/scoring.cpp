// The threads that score never take the GIL. They leave their rows in a mailbox, which the calling
// thread empties into Python's lists while they go on.

#include <array>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "commands/score.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/interruptible.hpp"

namespace pg::python {
namespace {

/// Some rows of one file, after some diagnostics.
struct ScoreBatch {
  std::vector<Diagnostic> diagnostics = {};
  ScoredTrees trees = {};
};

class Mailbox {
 public:
  void post(ScoreBatch batch) {
    const std::scoped_lock lock(mutex_);
    batches_.push_back(std::move(batch));
  }

  std::vector<ScoreBatch> take_all() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(batches_, {});
  }

 private:
  std::mutex mutex_;
  std::vector<ScoreBatch> batches_;
};

/// Counts and ratios repeat, and a list of shared objects is a quarter of the size.
template <class Number>
class SharedNumbers {
 public:
  py::object operator()(Number number) {
    constexpr std::size_t most_shared = 1U << 16U;
    if (const auto known = objects_.find(number); known != objects_.end()) {
      return known->second;
    }
    py::object object = py::cast(number);
    if (objects_.size() < most_shared) {
      objects_.emplace(number, object);
    }
    return object;
  }

 private:
  std::unordered_map<Number, py::object> objects_;
};

/// Those of `propgram score`, in its order.
class ScoreColumns {
 public:
  void add(const ScoredTrees& batch) {
    const py::str file = to_file_name(batch.file);
    for (const auto& [id, line, verdict] : batch.rows) {
      const Counts& counts = verdict.counts;
      add_row(file, to_str(id), py::int_(line), counts_(verdict.words), counts_(verdict.instances),
              counts_(counts.pertinent), counts_(counts.satisfied()), counts_(counts.violated),
              ratios_(counts.fitness()), ratios_(verdict.weights.fitness()),
              py::bool_(verdict.admissible));
    }
  }

  py::object lists() const { return py::cast(lists_); }

 private:
  static constexpr std::size_t width = 11;

  template <class... Values>
  void add_row(const Values&... values) {
    static_assert(sizeof...(values) == width);
    std::size_t column = 0;
    (lists_[column++].append(values), ...);
  }

  std::array<py::list, width> lists_;
  SharedNumbers<std::uint64_t> counts_;
  SharedNumbers<double> ratios_;
};

/// `report` gets each diagnostic, and ends the run by raising.
py::object score_corpus(const HeldGrammar& held, const Corpus& corpus,
                        std::optional<std::int64_t> jobs, const py::function& report) {
  const unsigned threads =
      jobs ? static_cast<unsigned>(checked_count("jobs", *jobs, most_threads)) : available_cores();
  Mailbox mailbox;
  ScoreColumns columns;
  const auto work = [&](const std::atomic<bool>& stop) {
    const auto post = [&](ScoredTrees trees) {
      if (stop) {
        throw Error("the run was stopped");
      }
      mailbox.post({.trees = std::move(trees)});
    };
    score_rows(
        *held.grammar, corpus, threads, [&](const Diagnostic& one) { mailbox.post({{one}}); },
        post);
  };
  const auto collect = [&] {
    for (const ScoreBatch& batch : mailbox.take_all()) {
      for (const Diagnostic& diagnostic : batch.diagnostics) {
        report(to_tuple(diagnostic));
      }
      columns.add(batch.trees);
    }
  };
  run_interruptibly(work, collect);
  return columns.lists();
}

}  // namespace

void bind_scoring(py::module_& module) {
  module.def("score", score_corpus);
}

}  // namespace pg::python
