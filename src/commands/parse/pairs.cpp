#include "output/pairs.hpp"

#include <algorithm>

#include "commands/parse/line_job.hpp"
#include "commands/parse/parse.hpp"
#include "commands/parse/sentence_verdict.hpp"
#include "support/ordered_pool.hpp"
#include "support/stop_flag.hpp"

namespace pg {
namespace {

/// Each thread needs its own.
class PairJudge {
 public:
  PairJudge(const Parsing& parsing, const ParseSettings& limits)
      : limits_(limits), parser_(parsing.make_parser()), judge_(parsing.grammar().make_judge()) {}

  /// Nothing for a pair that Ctrl-C has cut short.
  std::optional<PairVerdict> judge(const MinimalPair& pair) {
    if (is_set(limits_.stop)) {
      return std::nullopt;
    }
    PairVerdict verdict;
    if (pair.fault) {
      verdict.diagnostics.push_back(pair.row.locate(*pair.fault));
    } else {
      verdict.good =
          judge(pair.good_row ? *pair.good_row : pair.row, pair.good, verdict.diagnostics);
      verdict.bad = judge(pair.row, pair.bad, verdict.diagnostics);
    }
    const bool is_cut_short = is_set(limits_.stop) && verdict.outcome() == PairOutcome::error;
    return is_cut_short ? std::nullopt : std::optional(verdict);
  }

 private:
  std::optional<SentenceVerdict> judge(const SourceLine& row, const TableCell& cell,
                                       std::vector<Diagnostic>& diagnostics) {
    BestTree best = parser_->best_tree(cell.text, limits_, {});
    if (!best.obstacle.empty()) {
      best.remarks.push_back({.size = cell.text.size(),
                              .message = "this sentence cannot be judged: " + best.obstacle});
    }
    for (Remark& remark : best.remarks) {
      remark.offset = offset_as_written(row.text, cell.offset, cell.text, remark.offset);
      diagnostics.push_back(row.locate(remark));
    }
    return best.is_read && best.obstacle.empty() ? std::optional(verdict_on(best)) : std::nullopt;
  }

  SentenceVerdict verdict_on(const BestTree& best) {
    if (best.is_strong_model) {
      return {};
    }
    if (!best.tree) {
      // Rules give no degrees: a sentence without a tree has one violation.
      const std::string id(rule_kind);
      return {1, {id}, {id + ": " + best.reason.value_or("no rules cover it")}};
    }

    judge_->score(*best.tree);
    return sentence_verdict_of(*judge_);
  }

  const ParseSettings& limits_;
  std::unique_ptr<LineParser> parser_;
  std::unique_ptr<Judge> judge_;
};

}  // namespace

ExitCode judge_pairs(const Parsing& parsing, OutputFormat format, double timeout, Job& job) {
  using Pool = OrderedPool<MinimalPair, std::optional<PairVerdict>>;
  LineJob lines(job, "the file holds no pair");
  const ParseSettings limits{.top = 0, .timeout = timeout, .stop = lines.stop()};
  const Style& style = job.results().style();
  PairAccuracy accuracy;

  const auto make_work = [&]() -> Pool::Work {
    return [judge = std::make_shared<PairJudge>(parsing, limits)](const MinimalPair& pair) {
      return judge->judge(pair);
    };
  };
  const auto deliver = [&](const MinimalPair& pair, const std::optional<PairVerdict>& verdict) {
    if (verdict) {
      accuracy.add(pair.set, verdict->outcome());
      lines.deliver(verdict->diagnostics, render_pair(pair, *verdict, format, style));
    }
  };
  const auto bytes_held = [](const MinimalPair& pair) {
    constexpr std::size_t for_each_byte = 16;
    return pair.row.text.size() * for_each_byte;
  };
  Pool pool(job.settings().threads, make_work, deliver);
  job.results().write_header(pair_header(format));
  lines.run<PairReader>(pool, bytes_held);
  if (format == OutputFormat::text) {
    job.results().write(accuracy.render(style));
  }
  return lines.finish("pair");
}

}  // namespace pg
