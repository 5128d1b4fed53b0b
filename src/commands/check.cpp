// A job hands each tree to a worker, which judges it and has its findings worded and printed. On
// their way to the printer they pass the baseline, if there is one, and then the review, if they
// are ranked or grouped.

#include "commands/check.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "analysis/regress/baseline.hpp"
#include "commands/new_baseline.hpp"
#include "output/messages.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

struct CheckTotals {
  std::array<std::uint64_t, 3> violations = {};  ///< by Severity
  std::uint64_t left_out = 0;                    ///< of the listing
  std::uint64_t trees = 0;                       ///< that are not strong models

  void add(const Constraint& constraint, std::uint64_t count) {
    violations.at(static_cast<std::size_t>(constraint.severity)) += count;
  }

  void take_from(CheckTotals& other) {
    std::ranges::transform(violations, other.violations, violations.begin(), std::plus());
    left_out += other.left_out;
    trees += other.trees;
    other = {};
  }

  bool has_any_from(Severity least) const {
    return std::any_of(violations.begin() + static_cast<std::ptrdiff_t>(least), violations.end(),
                       [](std::uint64_t count) { return count > 0; });
  }

  /// "3 violations", with their severities unless all are errors.
  std::string text() const {
    std::uint64_t all = 0;
    std::vector<std::string> parts;
    for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
      if (const std::uint64_t count = violations.at(static_cast<std::size_t>(severity));
          count > 0) {
        all += count;
        parts.push_back(counted(count, name_of(severity)));
      }
    }
    return counted(all, "violation") +
           (all == violations.back() ? "" : fmt::format(" ({})", join(parts, ", ")));
  }
};

/// What is to be said of each listed violation of a tree.
struct TreeReports {
  std::vector<std::string> texts;
  std::vector<std::uint32_t> faults;  ///< as in WordedFinding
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

  /// Where the chosen reports of a tree go in the end. Not thread-safe.
  void deliver(const TreeReports& reports, const std::vector<std::size_t>& chosen) {
    std::set<std::uint32_t> faults;
    for (const std::size_t index : chosen) {
      const bool is_folded = !faults.insert(reports.faults[index]).second;
      if (is_reviewed()) {
        review.add(reports.texts[index], is_folded);
      } else if (!is_folded || !printer.folds()) {
        printer.write(reports.texts[index]);
      }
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
    count(findings);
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
    checking_.totals.take_from(own_);
  }

 private:
  void count(const Findings& findings) {
    ++own_.trees;
    own_.left_out += findings.left_out;
    const Grammar& grammar = judge_.judge().grammar();
    if (findings.left_out == 0) {
      for (const Finding& finding : findings.listed) {
        own_.add(*finding.constraint, 1);
      }
      return;
    }
    own_.add(grammar.lexicon(), findings.judged.inadmissible.size());
    judge_.judge().for_each_count([&](const ConstraintCounts& at_node) {
      own_.add(grammar.constraint(at_node.constraint), at_node.counts.violated);
    });
  }

  void print(const Sentence& sentence, const std::vector<WordedFinding>& findings) {
    for (std::size_t index = 0; index < findings.size(); ++index) {
      if (findings[index].fault == index || !checking_.printer.folds()) {
        checking_.printer.append(out_, sentence, findings[index]);
      }
      if (out_.size() > most_text_held) {
        commit_early();
      }
    }
  }

  /// Keeps each finding's report apart, to be filtered or sorted.
  void hold(const Sentence& sentence, const Findings& findings,
            const std::vector<WordedFinding>& worded) {
    TreeReports reports;
    if (checking_.is_reviewed()) {
      reports.texts =
          checking_.review.records_of(sentence, judge_.judge().tree(), findings, worded);
    } else {
      for (const WordedFinding& finding : worded) {
        checking_.printer.append(reports.texts.emplace_back(), sentence, finding);
      }
    }
    for (std::size_t index = 0; index < worded.size(); ++index) {
      reports.faults.push_back(worded[index].fault);
      held_ += reports.texts[index].size();
    }
    ReportedTree& tree = trees_.emplace_back();
    tree.reports = reports.texts.size();
    tree.write = std::bind_front(&Checking::deliver, &checking_, std::move(reports));
    if (checking_.send_to_baseline) {
      tree.record = {Fingerprint::of(sentence.tree, sentence.given_id),
                     characterize(judge_.judge(), findings, worded)};
    }
    if (held_ > most_text_held) {
      commit_early();
    }
  }

  void hand_on(ReportedTree tree) const {
    if (checking_.send_to_baseline) {
      checking_.send_to_baseline(std::move(tree));
      return;
    }
    std::vector<std::size_t> all(tree.reports);
    std::iota(all.begin(), all.end(), 0);
    tree.write(all);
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
  // Messages quote the words, and give their relations.
  filter.keep(builtin::word);
  filter.keep(builtin::func);
  if (checking.send_to_baseline) {
    filter = FeatureFilter::everything();  // a tree is recorded by its fingerprint
  }
  checking.printer.open(checking.settings.arrangement,
                        checking.job.corpus().shard.is_first() && !checking.settings.new_baseline);
  return checking.job.run(
      filter, [&] { return std::make_unique<CheckWorker>(checking); },
      [&](const Diagnostic& diagnostic) { checking.printer.add_input_error(diagnostic); });
}

/// Returns the number of entries in the ranked or grouped list.
std::uint64_t finish_printing(Checking& checking) {
  Console& console = checking.job.console();
  const std::uint64_t entries = checking.printer.write(
      checking.review, checking.settings.arrangement.ranked && !checking.settings.has_only);
  for (const std::string& note : checking.printer.close({.grammar = &checking.survey.grammar(),
                                 .version = checking.settings.version,
                                 .all_input_was_read = !console.has_errors()})) {
    console.note(note);
  }
  checking.job.warn_of_misfits(checking.survey);
  console.report_all(checking.survey.dead_rules(checking.job.corpus()));
  checking.job.finish();
  return entries;
}

ExitCode report_all(Checking& checking) {
  const std::uint64_t trees = judge_trees(checking);
  const std::uint64_t entries = finish_printing(checking);
  const CheckTotals& totals = checking.totals;
  checking.job.note_left_out(totals.left_out, checking.settings.limit);
  if (!checking.job.failed()) {
    checking.job.console().tell_person(fmt::format(
        "{} in {} of {}{}", totals.text(), with_commas(totals.trees), counted(trees, "tree"),
        checking.settings.arrangement.grouped ? "; " + counted(entries, "group") : ""));
  }
  return findings_if(totals.has_any_from(checking.settings.fail_on));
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
  Baseline baseline(read_recording(path, RecordingKind::baseline),
                    CheckedConstraints::of(checking.survey.grammar()));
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
  return findings_if(totals.gravest >= checking.settings.fail_on);
}

ExitCode write_baseline(Checking& checking, const std::string& path) {
  Job& job = checking.job;
  NewBaseline baseline(path, checking.survey.grammar().constraints(), job);
  std::uint64_t violations = 0;
  checking.send_to_baseline = [&](const ReportedTree& tree) {
    baseline.add(tree.record);
    violations += tree.record.characterization.count_violations();
  };
  judge_trees(checking);
  job.warn_of_misfits(checking.survey);
  job.console().report_all(checking.survey.dead_rules(job.corpus()));
  baseline.write(fmt::format("{} in {}", counted(violations, "violation"),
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
