#pragma once

// The work of `score`.

#include <atomic>
#include <memory>
#include <string>

#include "analysis/worst_trees.hpp"
#include "commands/text_worker.hpp"
#include "grammar/survey.hpp"
#include "output/scores.hpp"

namespace pg {

enum class ScoreView { trees, worst, properties, summary };

struct ScoreSettings {
  OutputFormat format = OutputFormat::text;
  ScoreView view = ScoreView::trees;
  std::size_t worst = 1;
  double min_fitness = 0;
  Style style = {};
  Shard shard = {};
};

class Scoring {
 public:
  Scoring(const Grammar& grammar, const ScoreSettings& settings, WriteText write);

  std::unique_ptr<TreeWorker> make_worker();

  /// Writes what had to wait for the last tree. Call when the workers are done.
  void write_totals() const;

  const Survey& survey() const { return survey_; }

  /// Of all the trees that were judged, even if the run has ended before their commit.
  std::uint64_t below_minimum() const { return below_minimum_; }

 private:
  class Worker;

  /// What is known of some trees: a worker's own, or all that have been committed.
  struct Scores {
    Scores(const Grammar& grammar, std::size_t most_kept) : tally(grammar), worst(most_kept) {}

    Summary summary;
    ConstraintTally tally;
    WorstTrees<std::string> worst;
  };

  std::string header() const;
  void write_table(std::string_view table) const;

  ScoreSettings settings_;
  WriteText write_;
  Survey survey_;
  Scores total_;
  std::atomic<std::uint64_t> below_minimum_ = 0;
};

}  // namespace pg
