#include <array>
#include <unordered_map>

#include "commands/audit/audit.hpp"
#include "commands/find.hpp"
#include "commands/score.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/corpus_work.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "grammar/penalty.hpp"

namespace pg::python {
namespace {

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
              py::bool_(verdict.admissible), ratios_(penalty_of(verdict)));
    }
  }

  py::object lists() const { return py::cast(lists_); }

 private:
  static constexpr std::size_t width = 12;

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
  ScoreColumns columns;
  work_on_corpus<ScoredTrees>(
      jobs, report,
      [&](unsigned threads, const DiagnosticSink& sink, const auto& post) {
        score_rows(*held.grammar, corpus, threads, sink, post);
      },
      [&](const ScoredTrees& trees) { columns.add(trees); });
  return columns.lists();
}

/// `take` gets the rows as JSON Lines, some at a time.
void find_in_corpus(const std::string& pattern, const HeldGrammar* held, bool keeps_empty,
                    const std::optional<std::string>& by, const Corpus& corpus,
                    std::optional<std::int64_t> jobs, const py::function& report,
                    const py::function& take) {
  work_on_corpus<std::string>(
      jobs, report,
      [&](unsigned threads, const DiagnosticSink& sink, const auto& post) {
        const Query query({pattern, by, keeps_empty},
                          held != nullptr ? held->grammar.get() : nullptr, sink);
        find_rows(query, corpus, threads, sink,
                  [&](std::string_view rows) { post(std::string(rows)); });
      },
      [&](const std::string& rows) { take(py::bytes(rows)); });
}

/// Returns the rows as JSON Lines.
py::bytes audit_corpus(const HeldGrammar* held, const Corpus& corpus, const Corpus* like,
                       std::optional<std::uint64_t> top, bool is_grouped,
                       std::optional<std::int64_t> jobs, const py::function& report) {
  const AuditSettings settings{held != nullptr ? held->grammar.get() : nullptr,
                               top.value_or(UINT64_MAX), is_grouped};
  JobSettings job{corpus};
  for (std::size_t index = 0; like != nullptr && index < like->treebanks.size(); ++index) {
    job.like.push_back(like->treebanks[index].path);
  }
  std::string all;
  work_on_corpus<std::string>(
      jobs, report,
      [&](unsigned threads, const DiagnosticSink& sink, const auto& post) {
        job.threads = threads;
        post(audit_rows(settings, job, sink));
      },
      [&](const std::string& rows) { all = rows; });
  return all;
}

}  // namespace

void bind_scoring(py::module_& module) {
  module.def("audit", audit_corpus);
  module.def("score", score_corpus);
  module.def("find", find_in_corpus);
}

}  // namespace pg::python
