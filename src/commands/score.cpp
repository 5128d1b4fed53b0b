#include "commands/score.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "analysis/tree_tally.hpp"
#include "analysis/worst_trees.hpp"
#include "grammar/penalty.hpp"
#include "output/scores.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

/// What is known of some trees: a worker's own, or all that have been committed.
struct Scores {
  Scores(const Grammar& grammar, std::size_t most_kept) : tally(grammar), worst(most_kept) {}

  Summary summary;
  ConstraintTally tally;
  WorstTrees<std::string> worst;
  double penalty = 0;
  std::uint64_t below_minimum = 0;
  bool has_header = false;
};

std::string header_of_rows(const ScoreSettings& settings, const Style& style) {
  return settings.view == ScoreView::trees_and_properties
             ? property_scores_header(settings.format, style)
             : score_header(settings.format, style);
}

/// The worst tree has the least.
double merit_of(const Verdict& verdict, ScoreOrder order) {
  return order == ScoreOrder::penalty ? -penalty_of(verdict) : verdict.counts.fitness();
}

class ScoreWorker : public TextWorker {
 public:
  ScoreWorker(const ScoreSettings& settings, Results& results, Survey& survey, Scores& total)
      : TextWorker(results.writer()),
        settings_(settings),
        results_(results),
        judge_(survey),
        total_(total),
        own_(survey.grammar(), settings.worst) {}

  void take(const Sentence& sentence) override {
    const Verdict& verdict = judge_.score(sentence);
    const double fitness = verdict.counts.fitness();
    own_.summary.add(verdict);
    own_.penalty += verdict.weights.violated;
    own_.below_minimum += fitness < settings_.min_fitness.value_or(0) ? 1 : 0;
    if (settings_.view == ScoreView::trees) {
      append_score(out(), sentence, verdict, settings_.format, results_.style());
    } else if (settings_.view == ScoreView::properties) {
      own_.tally.add(judge_.judge());
    } else if (settings_.view == ScoreView::trees_and_properties) {
      append_property_scores(out(), sentence, scores_by_property(judge_.judge()), settings_.format,
                             results_.style());
      commit_if_full();
    } else if (settings_.view == ScoreView::worst) {
      keep_if_worst(sentence, verdict);
    }
  }

  void commit() override {
    // The header waits for a row, so that it does not stand over an error alone.
    if (!out().empty() && !std::exchange(total_.has_header, true)) {
      results_.write_header(header_of_rows(settings_, results_.style()));
    }
    TextWorker::commit();
    judge_.commit();
    total_.summary += std::exchange(own_.summary, {});
    total_.penalty += std::exchange(own_.penalty, 0);
    total_.tally.take_from(own_.tally);
    total_.worst.take_from(own_.worst);
    total_.below_minimum += std::exchange(own_.below_minimum, 0);
  }

 private:
  void keep_if_worst(const Sentence& sentence, const Verdict& verdict) {
    if (const double merit = merit_of(verdict, settings_.order); own_.worst.admits(merit)) {
      std::string row;
      append_score(row, sentence, verdict, settings_.format, results_.style());
      own_.worst.add(merit, std::move(row));
    }
  }

  const ScoreSettings settings_;
  Results& results_;
  CorpusJudge judge_;
  Scores& total_;
  Scores own_;
};

/// Writes what had to wait for the last tree.
void write_totals(const Scores& total, const ScoreSettings& settings, Job& job) {
  Results& results = job.results();
  const OutputFormat format = settings.format;
  const Shard& shard = job.corpus().shard;
  if (settings.view == ScoreView::summary) {
    results.write_table(
        render_summary(total.summary, rounded_penalty(total.penalty), format, results.style()),
        format);
    return;
  }
  if (settings.view == ScoreView::properties) {
    results.write_table(render_tally(total.tally, format, results.style()), format);
  } else if (!total.has_header) {
    results.write_header(header_of_rows(settings, results.style()));
  }
  for (const auto& [merit, row] : total.worst.rows()) {
    results.write(row);
  }
  // The shards' rows of trees make one table too, of which none of them knows the total.
  const bool is_own_table = shard.is_whole() || settings.view == ScoreView::properties;
  if (format == OutputFormat::text && total.summary.trees > 1 && is_own_table) {
    results.write('\n' + summary_sentence(total.summary));
  }
}

class RowWorker : public TreeWorker {
 public:
  RowWorker(Survey& survey, const std::function<void(ScoredTrees)>& deliver)
      : judge_(survey), deliver_(deliver) {}

  void take(const Sentence& sentence) override {
    // All the trees between two commits are of one file.
    if (trees_.rows.empty()) {
      trees_.file = sentence.file.name;
    }
    trees_.rows.push_back({sentence.id(), sentence.line(), judge_.score(sentence)});
  }

  void commit() override {
    judge_.commit();
    deliver_(std::exchange(trees_, {}));
  }

 private:
  CorpusJudge judge_;
  const std::function<void(ScoredTrees)>& deliver_;
  ScoredTrees trees_;
};

}  // namespace

ExitCode score(const Grammar& grammar, const ScoreSettings& settings, Job& job) {
  if (settings.min_fitness) {
    job.results().ignore_closed_pipe();
  }
  Survey survey(grammar);
  Scores total(grammar, settings.worst);
  job.run(grammar.features_read(),
          [&] { return std::make_unique<ScoreWorker>(settings, job.results(), survey, total); });
  if (!job.failed() || settings.format != OutputFormat::text) {
    write_totals(total, settings, job);
  }
  job.warn_of_misfits(survey);
  job.console().report_all(survey.dead_rules(job.corpus()));
  job.finish();
  if (total.below_minimum > 0) {
    job.console().note(fmt::format("{} a fitness below {}",
                                   counted(total.below_minimum, "tree has", "trees have"),
                                   settings.min_fitness.value_or(0)));
  }
  return findings_if(total.below_minimum > 0);
}

void score_rows(const Grammar& grammar, const Corpus& corpus, unsigned threads,
                const DiagnosticSink& report, const std::function<void(ScoredTrees)>& deliver) {
  Survey survey(grammar);
  run_over_corpus(corpus, {grammar.features_read(), threads, report},
                  [&] { return std::make_unique<RowWorker>(survey, deliver); });
  std::ranges::for_each(survey.warnings(corpus), report);
  std::ranges::for_each(survey.dead_rules(corpus), report);
}

}  // namespace pg
