#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/job.hpp"
#include "output/rows.hpp"

namespace pg {

enum class ScoreView { trees, worst, properties, trees_and_properties, summary };

/// What makes a tree the worst. These are in the order of the choices of --order.
enum class ScoreOrder { fitness, penalty };

struct ScoreSettings {
  OutputFormat format = OutputFormat::text;
  ScoreView view = ScoreView::trees;
  std::size_t worst = 1;
  std::optional<double> min_fitness = {};
  ScoreOrder order = ScoreOrder::fitness;
};

ExitCode score(const Grammar& grammar, const ScoreSettings& settings, Job& job);

/// Some rows of one file, as data.
struct ScoredTrees {
  struct Row {
    std::string id;
    std::uint64_t line = 0;
    Verdict verdict;
  };

  std::string file = {};
  std::vector<Row> rows = {};
};

/// The rows of `score` for a library. `deliver` is called by one thread at a time, in input order,
/// and what it throws ends the run.
void score_rows(const Grammar& grammar, const Corpus& corpus, unsigned threads,
                const DiagnosticSink& report, const std::function<void(ScoredTrees)>& deliver);

}  // namespace pg
