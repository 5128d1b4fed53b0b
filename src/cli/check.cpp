#include <utility>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "render/findings.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

struct CheckSettings {
  OutputFormat format;
  std::uint64_t limit;
};

struct CheckTotals {
  std::uint64_t listed = 0;
  std::uint64_t left_out = 0;
  std::uint64_t trees = 0;
};

class CheckWorker : public PrintingWorker {
 public:
  CheckWorker(Job& job, Judging& judging, const CheckSettings& settings, CheckTotals& total)
      : PrintingWorker(job), judge_(judging), settings_(settings), total_(total) {}

  void take(const Sentence& sentence) override {
    if (judge_.score(sentence).is_strong_model()) {
      return;
    }
    const Findings findings = judge_.scorer().findings(settings_.limit);
    ++own_.trees;
    own_.left_out += findings.left_out;
    for (const Finding& finding : describe(judge_.grammar(), findings)) {
      ++own_.listed;
      append_finding(out(), sentence, finding, settings_.format, style());
      commit_if_full();
    }
  }

  void commit() override {
    PrintingWorker::commit();
    judge_.commit();
    total_.listed += std::exchange(own_.listed, 0);
    total_.left_out += std::exchange(own_.left_out, 0);
    total_.trees += std::exchange(own_.trees, 0);
  }

 private:
  Judge judge_;
  const CheckSettings& settings_;
  CheckTotals own_;
  CheckTotals& total_;
};

ExitCode run_check(const Arguments& arguments, Console& console) {
  const CheckSettings settings{format_of(arguments), max_instances_of(arguments)};
  const Grammar grammar = load_grammar(arguments, console);
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(grammar));
  Judging judging(grammar);
  FeatureFilter filter = judging.compiled.features_read();
  filter.keep(builtin::word);  // messages quote the words

  CheckTotals totals;
  job.write(finding_header(settings.format));
  const std::uint64_t trees = job.run(
      filter, [&] { return std::make_unique<CheckWorker>(job, judging, settings, totals); });
  job.warn_of_misfits(judging);
  job.finish();
  note_left_out(console, totals.left_out, settings.limit);
  if (!job.failed()) {
    console.tell_person(fmt::format("{} in {} of {}",
                                    counted(totals.listed + totals.left_out, "violation"),
                                    with_commas(totals.trees), counted(trees, "tree")));
  }
  return totals.trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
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
      .examples = {"-g french.pg dev.ptb", "-g french.pg dev.ptb --only agreement --format jsonl"},
      .options = {{grammar_option, max_instances_option, format_option, output_option},
                  selection_options(),
                  treebank_options()},
      .run = run_check,
      .when_output_is_closed = ExitCode::findings,
  };
}

}  // namespace pg::cli
