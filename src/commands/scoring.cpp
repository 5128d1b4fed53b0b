#include "commands/scoring.hpp"

#include <utility>

#include "support/strings.hpp"

namespace pg {

class Scoring::Worker : public TextWorker {
 public:
  explicit Worker(Scoring& scoring)
      : TextWorker(scoring.write_),
        scoring_(scoring),
        settings_(scoring.settings_),
        judge_(scoring.survey_),
        own_(scoring.survey_.grammar(), settings_.worst) {}

  void take(const Sentence& sentence) override {
    const Verdict& verdict = judge_.score(sentence);
    const double fitness = verdict.counts.fitness();
    own_.summary.add(verdict);
    if (fitness < settings_.min_fitness) {
      ++scoring_.below_minimum_;
    }
    if (settings_.view == ScoreView::trees) {
      append_score(out(), sentence, verdict, settings_.format, settings_.style);
    } else if (settings_.view == ScoreView::properties) {
      own_.tally.add(*judge_);
    } else if (settings_.view == ScoreView::worst && own_.worst.admits(fitness)) {
      std::string row;
      append_score(row, sentence, verdict, settings_.format, settings_.style);
      own_.worst.add(fitness, std::move(row));
    }
  }

  void commit() override {
    Scores& total = scoring_.total_;
    // The header waits for a row, so that it does not stand over an error alone.
    if (total.summary.trees == 0 && !out().empty()) {
      out().insert(0, scoring_.header());
    }
    TextWorker::commit();
    judge_.commit();
    total.summary += std::exchange(own_.summary, {});
    total.tally.take_from(own_.tally);
    total.worst.take_from(own_.worst);
  }

 private:
  Scoring& scoring_;
  const ScoreSettings settings_;
  CorpusJudge judge_;
  Scores own_;
};

Scoring::Scoring(const Grammar& grammar, const ScoreSettings& settings, WriteText write)
    : settings_(settings),
      write_(std::move(write)),
      survey_(grammar),
      total_(grammar, settings.worst) {}

std::unique_ptr<TreeWorker> Scoring::make_worker() {
  return std::make_unique<Worker>(*this);
}

void Scoring::write_totals() const {
  if (settings_.view == ScoreView::summary) {
    write_table(render_summary(total_.summary, settings_.format, settings_.style));
    return;
  }
  if (settings_.view == ScoreView::properties) {
    write_table(render_tally(total_.tally, settings_.format, settings_.style));
  } else if (settings_.view == ScoreView::worst || total_.summary.trees == 0) {
    write_(header());
  }
  for (const auto& [fitness, row] : total_.worst.rows()) {
    write_(row);
  }
  // The parts' rows of trees make one table, of which none of them knows the total.
  const bool is_own_table = settings_.shard.is_whole() || settings_.view == ScoreView::properties;
  if (settings_.format == OutputFormat::text && total_.summary.trees > 1 && is_own_table) {
    write_('\n' + summary_sentence(total_.summary));
  }
}

std::string Scoring::header() const {
  return settings_.shard.is_first() ? score_header(settings_.format, settings_.style) : "";
}

/// The parts' totals make one table too, under the first one's header.
void Scoring::write_table(std::string_view table) const {
  const bool has_header =
      settings_.format == OutputFormat::tsv || settings_.format == OutputFormat::csv;
  if (has_header && !settings_.shard.is_first()) {
    take_until(table, '\n');
  }
  write_(table);
}

}  // namespace pg
