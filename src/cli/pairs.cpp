#include "render/pairs.hpp"

#include "cli/parse_job.hpp"
#include "judge/ordered_pool.hpp"
#include "unification/rule_pair_judge.hpp"

namespace pg::cli {
namespace {

/// Nothing for a pair that Ctrl-C has cut short.
using PairResult = std::optional<PairVerdict>;

using PairWork = std::function<PairResult(const MinimalPair&)>;

template <class Judge>
PairWork unless_interrupted(const ParseJob& job, std::shared_ptr<Judge> judge) {
  return [&job, judge = std::move(judge)](const MinimalPair& pair) -> PairResult {
    if (job.is_interrupted()) {
      return std::nullopt;
    }
    PairVerdict verdict = judge->judge(pair);
    if (job.is_interrupted() && verdict.outcome() == PairOutcome::error) {
      return std::nullopt;
    }
    return verdict;
  };
}

ExitCode run_pairs(const Arguments& arguments, Console& console) {
  const OutputFormat format = format_of(arguments);
  ParseJob job(arguments, console);
  if (arguments.operands().empty()) {
    throw arguments.usage_error("no pairs are given: name a file, or - for standard input");
  }
  const ParseSettings settings = job.limits();
  const Parsing& parsing = job.parsing();
  PairAccuracy accuracy;

  const auto make_work = [&] {
    if (const auto& rules = job.grammar().rules) {
      return unless_interrupted(job, std::make_shared<unification::RulePairJudge>(
                                         *rules, parsing.vocabulary(), settings));
    }
    return unless_interrupted(
        job, std::make_shared<PairJudge>(parsing.compiled(), parsing.words(), settings));
  };
  const auto deliver = [&](const MinimalPair& pair, const PairResult& verdict) {
    if (verdict) {
      accuracy.add(pair.set, verdict->outcome());
      job.deliver(verdict->diagnostics, render_pair(pair, *verdict, format, job.style()));
    }
  };
  OrderedPool<MinimalPair, PairResult> pool(threads_of(arguments), make_work, deliver);
  const auto read = [&](const Treebank& file) {
    // About what a pair and its verdict hold for each byte of its row.
    constexpr std::size_t growth = 16;
    const auto pairs = job.open<PairReader>(file);
    bool is_empty = pairs != nullptr;
    while (auto pair = pairs && !job.is_interrupted() ? pairs->next() : std::nullopt) {
      is_empty = false;
      const std::size_t bytes = pair->row.text.size() * growth;
      pool.submit(std::move(*pair), bytes);
    }
    if (is_empty && !job.is_interrupted()) {
      console.report({.file = file.name(), .message = "the file has a header, and no pair"});
    }
  };
  job.write(pair_header(format));
  job.run(read, [&] { pool.drain(); });
  if (format == OutputFormat::text) {
    job.write(accuracy.render(job.style()));
  }
  return job.finish("pair");
}

}  // namespace

Command pairs_command() {
  return {
      .name = "pairs",
      .summary = "accuracy on minimal pairs of sentences",
      .usage = "-g GRAMMAR FILE...",
      .description =
          "Reads TSV or CSV with the columns good, bad and perhaps set, or BLiMP's JSON Lines. A "
          "pair is right when the best tree of its good sentence has strictly fewer violations by "
          "weight. Lists the misses with their reasons, then the accuracy of each set. The other "
          "formats give a row for each pair.",
      .examples = {"-g french.pg pairs.tsv", "-g english.pg blimp/*.jsonl --format csv"},
      .options = {{grammar_option, format_option, output_option},
                  selection_options(),
                  sentence_options()},
      .run = run_pairs,
  };
}

}  // namespace pg::cli
