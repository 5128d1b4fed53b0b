#include <utility>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "judge/worst_trees.hpp"
#include "render/scores.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

enum class ScoreView { trees, worst, properties, summary };

struct ScoreSettings {
  OutputFormat format;
  ScoreView view;
  std::size_t worst;
  double min_fitness;
};

/// What is known of some trees: a worker's own, or all that have been committed.
struct Scores {
  Scores(const Grammar& grammar, const ScoreSettings& settings)
      : tally(grammar), worst(settings.worst) {}

  Summary summary;
  std::uint64_t below_minimum = 0;
  PropertyTally tally;
  WorstTrees<std::string> worst;
};

class ScoreWorker : public PrintingWorker {
 public:
  ScoreWorker(Job& job, Judging& judging, const ScoreSettings& settings, Scores& total)
      : PrintingWorker(job),
        judge_(judging),
        settings_(settings),
        own_(judging.grammar, settings),
        total_(total) {}

  void take(const Sentence& sentence) override {
    const Verdict& verdict = judge_.score(sentence);
    const double fitness = verdict.counts.fitness();
    own_.summary.add(verdict);
    own_.below_minimum += fitness < settings_.min_fitness ? 1 : 0;
    if (settings_.view == ScoreView::trees) {
      append_score(out(), sentence, verdict, settings_.format, style());
    } else if (settings_.view == ScoreView::properties) {
      own_.tally.add(judge_.scorer());
    } else if (settings_.view == ScoreView::worst && own_.worst.admits(fitness)) {
      std::string row;
      append_score(row, sentence, verdict, settings_.format, style());
      own_.worst.add(fitness, std::move(row));
    }
  }

  void commit() override {
    // The header waits for a row, so that it does not stand over an error alone.
    if (total_.summary.trees == 0 && !out().empty()) {
      out().insert(0, score_header(settings_.format, style()));
    }
    PrintingWorker::commit();
    judge_.commit();
    total_.summary += std::exchange(own_.summary, {});
    total_.below_minimum += std::exchange(own_.below_minimum, 0);
    total_.tally.take_from(own_.tally);
    total_.worst.take_from(own_.worst);
  }

 private:
  Judge judge_;
  const ScoreSettings& settings_;
  Scores own_;
  Scores& total_;
};

ScoreView score_view_of(const Arguments& arguments) {
  arguments.forbid_together("summary", "worst");
  arguments.forbid_together("summary", "by");
  if (arguments.choice("by") == "property") {
    arguments.forbid_together("by", "worst");
    return ScoreView::properties;
  }
  if (arguments.has("summary")) {
    return ScoreView::summary;
  }
  return arguments.has("worst") ? ScoreView::worst : ScoreView::trees;
}

void write_totals(Job& job, const ScoreSettings& settings, const Scores& scores) {
  const bool for_people = settings.format == OutputFormat::text;
  if (job.failed() && for_people) {
    return;
  }
  if (settings.view == ScoreView::summary) {
    job.write(render_summary(scores.summary, settings.format, job.style()));
    return;
  }
  if (settings.view == ScoreView::properties) {
    job.write(render_tally(scores.tally, settings.format, job.style()));
  } else if (settings.view == ScoreView::worst || scores.summary.trees == 0) {
    job.write(score_header(settings.format, job.style()));
  }
  for (const auto& [fitness, row] : scores.worst.rows()) {
    job.write(row);
  }
  if (for_people && scores.summary.trees > 1) {
    job.write('\n' + summary_sentence(scores.summary));
  }
}

ExitCode run_score(const Arguments& arguments, Console& console) {
  const ScoreSettings settings{format_of(arguments), score_view_of(arguments),
                               arguments.count("worst", 1).value_or(1),
                               arguments.fraction("min-fitness").value_or(0)};
  const Grammar grammar = load_grammar(arguments, console);
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(grammar));
  Judging judging(grammar);
  Scores scores(grammar, settings);
  job.run(judging.compiled.features_read(),
          [&] { return std::make_unique<ScoreWorker>(job, judging, settings, scores); });
  write_totals(job, settings, scores);
  job.warn_of_misfits(judging);
  job.finish();
  if (scores.below_minimum == 0) {
    return ExitCode::nothing_found;
  }
  console.note(fmt::format("{} a fitness below {}",
                           counted(scores.below_minimum, "tree has", "trees have"),
                           settings.min_fitness));
  return ExitCode::findings;
}

}  // namespace

Command score_command() {
  return {
      .name = "score",
      .summary = "a row of counts and fitness for each tree",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Counts the property instances of each tree: how many are pertinent, and how many of "
          "those are satisfied or violated. Fitness is satisfied over pertinent. A treebank is a "
          "file, a folder, or - for standard input.",
      .examples = {"-g french.pg dev.ptb --worst 10",
                   "-g french.pg corpus/ --by property --format tsv"},
      .options = {{
                      grammar_option,
                      {"summary", '\0', "", "one row for the whole run"},
                      choice_option("by", "UNIT", "tree property",
                                    "a row for each tree (the default) or property"),
                      {"worst", '\0', "N", "only the N least fit trees, worst first"},
                      {"min-fitness", '\0', "X", "exit with 1 if any tree's fitness is below X"},
                      format_option,
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_score,
  };
}

}  // namespace pg::cli
