// A job hands each tree to a worker, which judges it and has its findings worded and printed. On
// their way to the printer they pass the baseline, if there is one, and then the review, if they
// are ranked or grouped.

#include "commands/check.hpp"

#include <utility>
#include <vector>

#include <fmt/core.h>

#include "analysis/regress/baseline.hpp"
#include "output/messages.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

struct CheckTotals {
  std::uint64_t listed = 0;
  std::uint64_t left_out = 0;
  std::uint64_t trees = 0;  ///< that are not strong models
};

/// What the workers share.
struct Checking {
  const CheckSettings& settings;
  Job& job;
  Survey survey;
  FindingPrinter printer{settings.format, job.results().style(), job.results().writer()};
  Review review{survey.grammar(), settings.arrangement};
  std::function<void(ReportedTree)> send_to_baseline = {};
  CheckTotals totals = {};

  bool is_reviewed() const { return settings.arrangement.ranked || settings.arrangement.grouped; }

  /// Where a report goes in the end. Not thread-safe.
  void deliver(std::string_view report) {
    if (is_reviewed()) {
      review.add(report);
    } else {
      printer.write(report);
    }
  }
};

class CheckWorker : public TreeWorker {
 public:
  explicit CheckWorker(Checking& checking) : checking_(checking), judge_(checking.survey) {
    if (checking.settings.arrangement.ranked) {
      tally_.emplace(checking.survey.grammar());
    }
  }

  void take(const Sentence& sentence) override {
    const bool is_strong_model = judge_.score(sentence).is_strong_model();
    if (is_strong_model && !tally_) {
      return;
    }
    const Findings findings = judge_.judge().findings(checking_.settings.limit);
    if (tally_) {
      tally_->add(judge_.judge(), findings.judged);
    }
    if (is_strong_model) {
      return;
    }
    const std::vector<WordedFinding> described = describe(judge_.judge().grammar(), findings);
    ++own_.trees;
    own_.listed += described.size();
    own_.left_out += findings.left_out;
    if (checking_.is_reviewed() || checking_.send_to_baseline) {
      hold(sentence, findings, described);
    } else {
      print(sentence, described);
    }
  }

  void commit() override {
    checking_.printer.write(out_);
    out_.clear();
    held_ = 0;
    for (ReportedTree& tree : std::exchange(trees_, {})) {
      hand_on(std::move(tree));
    }
    judge_.commit();
    if (tally_) {
      checking_.review.tally().take_from(*tally_);
    }
    checking_.totals.listed += std::exchange(own_.listed, 0);
    checking_.totals.left_out += std::exchange(own_.left_out, 0);
    checking_.totals.trees += std::exchange(own_.trees, 0);
  }

 private:
  void print(const Sentence& sentence, const std::vector<WordedFinding>& findings) {
    for (const WordedFinding& finding : findings) {
      checking_.printer.append(out_, sentence, finding);
      if (out_.size() > most_text_held) {
        commit_early();
      }
    }
  }

  /// Keeps each finding's report apart, to be filtered or sorted.
  void hold(const Sentence& sentence, const Findings& findings,
            const std::vector<WordedFinding>& worded) {
    ReportedTree& tree = trees_.emplace_back();
    if (checking_.send_to_baseline) {
      tree.record = {Fingerprint::of(sentence.tree, sentence.given_id),
                     characterize(judge_.judge(), findings, worded)};
    }
    if (checking_.is_reviewed()) {
      tree.reports = checking_.review.records_of(sentence, judge_.judge().tree(), findings, worded);
    } else {
      for (const WordedFinding& finding : worded) {
        checking_.printer.append(tree.reports.emplace_back(), sentence, finding);
      }
    }
    for (const std::string& report : tree.reports) {
      held_ += report.size();
    }
    if (held_ > most_text_held) {
      commit_early();
    }
  }

  void hand_on(ReportedTree tree) {
    if (checking_.send_to_baseline) {
      checking_.send_to_baseline(std::move(tree));
      return;
    }
    for (const std::string& report : tree.reports) {
      checking_.deliver(report);
    }
  }

  Checking& checking_;
  CorpusJudge judge_;
  std::optional<ReliabilityTally> tally_;
  std::string out_;
  std::vector<ReportedTree> trees_;
  std::size_t held_ = 0;
  CheckTotals own_;
};

/// Returns the number of trees read.
std::uint64_t judge_trees(Checking& checking) {
  FeatureFilter filter = checking.survey.grammar().features_read();
  filter.keep(builtin::word);  // messages quote the words
  if (checking.send_to_baseline) {
    filter = FeatureFilter::everything();  // a tree is recorded by its fingerprint
  } else if (checking.is_reviewed()) {
    filter.keep(Review::features_read());
  }
  if (checking.job.corpus().shard.is_first() && !checking.settings.new_baseline) {
    checking.printer.open(checking.settings.arrangement);
  }
  return checking.job.run(
      filter, [&] { return std::make_unique<CheckWorker>(checking); },
      [&](const Diagnostic& diagnostic) { checking.printer.add_input_error(diagnostic); });
}

/// Returns the number of entries in the ranked or grouped list.
std::uint64_t finish_printing(Checking& checking) {
  Console& console = checking.job.console();
  const std::uint64_t entries = checking.printer.write(checking.review);
  for (const std::string& note : checking.printer.close(
           checking.survey.grammar(), checking.settings.version, !console.has_errors())) {
    console.note(note);
  }
  checking.job.warn_of_misfits(checking.survey);
  checking.job.finish();
  return entries;
}

ExitCode report_all(Checking& checking) {
  const std::uint64_t trees = judge_trees(checking);
  const std::uint64_t entries = finish_printing(checking);
  const CheckTotals& totals = checking.totals;
  checking.job.note_left_out(totals.left_out, checking.settings.limit);
  if (!checking.job.failed()) {
    checking.job.console().tell_person(
        fmt::format("{} in {} of {}{}", counted(totals.listed + totals.left_out, "violation"),
                    with_commas(totals.trees), counted(trees, "tree"),
                    checking.settings.arrangement.grouped ? "; " + counted(entries, "group") : ""));
  }
  return findings_if(totals.trees > 0);
}

/// A baseline written from a partial run would lose the records of all that the run left out.
std::string advice_on_gone(const Checking& checking) {
  if (checking.job.console().has_errors()) {
    return "those of the input that could not be read count as gone";
  }
  return checking.settings.is_selection
             ? "--write-baseline records the progress, without --only or --skip"
             : "if this was the whole treebank, --write-baseline records the progress";
}

ExitCode report_new(Checking& checking, const std::string& path) {
  Baseline baseline(read_recording(path, RecordingKind::baseline), checking.survey.grammar(),
                    [&](std::string_view text) { checking.deliver(text); });
  checking.send_to_baseline = std::bind_front(&Baseline::add, &baseline);
  judge_trees(checking);
  const Baseline::Totals totals = baseline.finish();
  finish_printing(checking);
  Console& console = checking.job.console();
  if (totals.unlisted > 0) {
    console.note(counted(totals.unlisted, "new violation is", "new violations are") +
                 " past the limit of a listing");
  }
  if (!checking.job.failed()) {
    console.note(fmt::format("{}; {} in the baseline; {} gone",
                             counted(totals.fresh, "new violation"), with_commas(totals.known),
                             counted(totals.gone, "recorded one is", "recorded ones are")),
                 totals.gone > 0 ? advice_on_gone(checking) : "");
  }
  return findings_if(totals.trees > 0);
}

ExitCode write_baseline(Checking& checking, const std::string& path) {
  Job& job = checking.job;
  job.refuse_to_overwrite(path);
  refuse_to_replace_other_file(path, RecordingKind::baseline);
  RecordingWriter writer(RecordingKind::baseline, checking.survey.grammar());
  std::uint64_t violations = 0;
  checking.send_to_baseline = [&](const ReportedTree& tree) {
    writer.add(writer.line_of(tree.record));
    violations += tree.record.characterization.count_violations();
  };
  judge_trees(checking);
  job.warn_of_misfits(checking.survey);
  if (job.console().has_errors()) {
    throw Error::in_file(path, "the baseline is not written, since some input could not be read");
  }
  writer.write(path);
  job.console().note(fmt::format("{} records {} in {}", path, counted(violations, "violation"),
                                 counted(checking.totals.trees, "tree")));
  return ExitCode::nothing_found;
}

}  // namespace

ExitCode check(const Grammar& grammar, const CheckSettings& settings, Job& job) {
  job.results().ignore_closed_pipe();
  Checking checking{settings, job, Survey(grammar)};
  if (settings.new_baseline) {
    return write_baseline(checking, *settings.new_baseline);
  }
  return settings.baseline ? report_new(checking, *settings.baseline) : report_all(checking);
}

}  // namespace pg
