#include <utility>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "propgram/propgram.hpp"
#include "regress/baseline.hpp"
#include "render/annotations.hpp"
#include "render/findings.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

/// The findings of a run, in any of the formats.
class FindingPrinter {
 public:
  FindingPrinter(const Arguments& arguments, Job& job)
      : job_(job),
        name_(arguments.choice("format", {"text", "jsonl", "tsv", "csv", "github", "sarif"})),
        is_github_(name_ == "github"),
        is_sarif_(name_ == "sarif"),
        format_(is_github_ || is_sarif_ ? OutputFormat::text : format_of(arguments)) {}

  void open(const Grammar& grammar) {
    job_.write(is_sarif_ ? sarif_opening(grammar, propgram::version()) : finding_header(format_));
  }

  /// Safe to call from any thread.
  void append(std::string& out, const Sentence& sentence, const Finding& finding) const {
    if (is_github_) {
      append_github_annotation(out, sentence, finding);
    } else if (is_sarif_) {
      append_sarif_result(out, sentence, finding);
    } else {
      append_finding(out, sentence, finding, format_, job_.style());
    }
  }

  void write(std::string_view findings) {
    if (is_sarif_ && !findings.empty() && std::exchange(is_first_, false)) {
      findings.remove_prefix(1);
    }
    job_.write(findings);
  }

  void close(const Console& console) {
    job_.write(is_sarif_ ? sarif_closing(!console.has_errors()) : "");
  }

 private:
  Job& job_;
  std::string name_;
  bool is_github_;
  bool is_sarif_;
  OutputFormat format_;
  bool is_first_ = true;
};

struct CheckTotals {
  std::uint64_t listed = 0;
  std::uint64_t left_out = 0;
  std::uint64_t trees = 0;
};

/// Prints every finding.
class CheckWorker : public TreeWorker {
 public:
  CheckWorker(FindingPrinter& printer, Judging& judging, std::uint64_t limit, CheckTotals& total)
      : printer_(printer), judge_(judging), limit_(limit), total_(total) {}

  void take(const Sentence& sentence) override {
    if (judge_.score(sentence).is_strong_model()) {
      return;
    }
    const Findings findings = judge_.scorer().findings(limit_);
    ++own_.trees;
    own_.left_out += findings.left_out;
    for (const Finding& finding : describe(judge_.grammar(), findings)) {
      ++own_.listed;
      printer_.append(out_, sentence, finding);
      if (out_.size() > most_text_held) {
        commit_early();
      }
    }
  }

  void commit() override {
    printer_.write(out_);
    out_.clear();
    judge_.commit();
    total_.listed += std::exchange(own_.listed, 0);
    total_.left_out += std::exchange(own_.left_out, 0);
    total_.trees += std::exchange(own_.trees, 0);
  }

 private:
  FindingPrinter& printer_;
  Judge judge_;
  std::uint64_t limit_;
  std::string out_;
  CheckTotals own_;
  CheckTotals& total_;
};

/// Hands each violating tree on, to be recorded in a baseline or looked up in one.
class BaselineWorker : public TreeWorker {
 public:
  BaselineWorker(const FindingPrinter& printer, Judging& judging,
                 std::function<void(ReportedTree)> hand_on)
      : printer_(printer), judge_(judging), hand_on_(std::move(hand_on)) {}

  void take(const Sentence& sentence) override {
    if (judge_.score(sentence).is_strong_model()) {
      return;
    }
    const std::vector<Finding> findings =
        describe(judge_.grammar(), judge_.scorer().findings(default_instance_limit));
    ReportedTree tree{
        {Fingerprint::of(sentence.tree), characterize(judge_.grammar(), judge_.scorer(), findings)},
        {}};
    for (const Finding& finding : findings) {
      printer_.append(tree.reports.emplace_back(), sentence, finding);
      held_ += tree.reports.back().size();
    }
    trees_.push_back(std::move(tree));
    if (held_ > most_text_held) {
      commit_early();
    }
  }

  void commit() override {
    judge_.commit();
    held_ = 0;
    for (ReportedTree& tree : std::exchange(trees_, {})) {
      hand_on_(std::move(tree));
    }
  }

 private:
  const FindingPrinter& printer_;
  Judge judge_;
  std::function<void(ReportedTree)> hand_on_;
  std::vector<ReportedTree> trees_;
  std::size_t held_ = 0;
};

class Check {
 public:
  Check(const Arguments& arguments, Console& console, const Grammar& grammar, Job& job)
      : console_(console), job_(job), judging_(grammar), printer_(arguments, job) {}

  ExitCode report_all(std::uint64_t limit) {
    FeatureFilter filter = judging_.compiled.features_read();
    filter.keep(builtin::word);  // messages quote the words
    CheckTotals totals;
    printer_.open(judging_.grammar);
    const std::uint64_t trees = job_.run(
        filter, [&] { return std::make_unique<CheckWorker>(printer_, judging_, limit, totals); });
    finish();
    note_left_out(console_, totals.left_out, limit);
    if (!job_.failed()) {
      console_.tell_person(fmt::format("{} in {} of {}",
                                       counted(totals.listed + totals.left_out, "violation"),
                                       with_commas(totals.trees), counted(trees, "tree")));
    }
    return totals.trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
  }

  ExitCode report_new(const std::string& path, bool is_selection) {
    Baseline baseline(read_recording(path, RecordingKind::baseline, console_.sink()),
                      judging_.grammar, [this](std::string_view text) { printer_.write(text); });
    printer_.open(judging_.grammar);
    run([&](ReportedTree tree) { baseline.add(std::move(tree)); });
    const Baseline::Totals totals = baseline.finish();
    finish();
    if (totals.unlisted > 0) {
      console_.note(
          fmt::format("{} past the limit of a listing",
                      counted(totals.unlisted, "new violation is", "new violations are")));
    }
    if (!job_.failed()) {
      console_.note(fmt::format("{}; {} in the baseline; {} gone",
                                counted(totals.fresh, "new violation"), with_commas(totals.known),
                                counted(totals.gone, "recorded one is", "recorded ones are")),
                    totals.gone > 0 ? advice_on_gone(is_selection) : "");
    }
    return totals.trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
  }

  ExitCode record(const std::string& path) {
    refuse_to_replace_other_file(path, RecordingKind::baseline);
    RecordingWriter writer(RecordingKind::baseline, judging_.grammar);
    std::uint64_t violations = 0;
    std::uint64_t trees = 0;
    run([&](const ReportedTree& tree) {
      writer.add(writer.line_of(tree.record));
      violations += tree.record.characterization.count_violations();
      ++trees;
    });
    job_.warn_of_misfits(judging_);
    if (console_.has_errors()) {
      throw Error::in_file(path, "the baseline is not written, since some input could not be read");
    }
    writer.write(path);
    console_.note(fmt::format("{} records {} in {}", path, counted(violations, "violation"),
                              counted(trees, "tree")));
    return ExitCode::nothing_found;
  }

 private:
  /// A baseline written from a partial run would lose the records of all that the run left out.
  std::string advice_on_gone(bool is_selection) const {
    if (console_.has_errors()) {
      return "those of the input that could not be read count as gone";
    }
    return is_selection ? "those of the properties that --only or --skip leaves out count as gone"
                        : "if this was the whole treebank, --write-baseline records the progress";
  }

  void run(const std::function<void(ReportedTree)>& hand_on) {
    job_.run(FeatureFilter::everything(),
             [&] { return std::make_unique<BaselineWorker>(printer_, judging_, hand_on); });
  }

  void finish() {
    printer_.close(console_);
    job_.warn_of_misfits(judging_);
    job_.finish();
  }

  Console& console_;
  Job& job_;
  Judging judging_;
  FindingPrinter printer_;
};

ExitCode run_check(const Arguments& arguments, Console& console) {
  for (const std::string_view option : {"baseline", "max-instances", "format", "output"}) {
    arguments.forbid_together("write-baseline", option);
  }
  arguments.forbid_together("baseline", "max-instances");
  if (arguments.value("baseline") == "-") {
    throw Error("--baseline takes a file, and not standard input",
                "for the output of a command, write --baseline <(COMMAND)");
  }
  const std::uint64_t limit = max_instances_of(arguments);
  const Grammar grammar = load_grammar(arguments, console);
  const Corpus corpus = corpus_of(arguments, arguments.operands());
  std::vector<std::string> inputs = files_of(grammar);
  const std::optional<std::string> baseline = arguments.value("baseline");
  if (baseline) {
    inputs.push_back(*baseline);
  }
  Job job(arguments, console, corpus, inputs);
  Check check(arguments, console, grammar, job);
  if (const std::optional<std::string> path = arguments.value("write-baseline")) {
    refuse_to_overwrite(*path, corpus, inputs);
    return check.record(*path);
  }
  const bool is_selection = arguments.has("only") || arguments.has("skip");
  return baseline ? check.report_new(*baseline, is_selection) : check.report_all(limit);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "a line for each violation, as a linter gives",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Prints each violated instance and each inadmissible leaf as `file:line:column: message "
          "[property]`, which editors can jump to. Exits with 1 if there is any.",
      .examples = {"-g french.pg dev.ptb", "-g french.pg dev.ptb --only agreement --format jsonl",
                   "-g french.pg corpus/ --baseline known.baseline --format github"},
      .options =
          {{
               grammar_option,
               {"baseline", '\0', "FILE", "report only the violations that FILE does not record"},
               {"write-baseline", '\0', "FILE",
                "record today's violations in FILE, and exit with 0"},
               max_instances_option,
               {"format", '\0', "FORMAT", "text (the default), jsonl, tsv, csv, github or sarif"},
               output_option,
           },
           selection_options(),
           treebank_options()},
      .run = run_check,
      .when_output_is_closed = ExitCode::findings,
  };
}

}  // namespace pg::cli
