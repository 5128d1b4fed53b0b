#include "commands/pair_work.hpp"

#include "commands/rule_pair_judge.hpp"
#include "support/stop_flag.hpp"

namespace pg {
namespace {

template <class AnyJudge>
PairWork unless_stopped(const std::atomic<bool>* stop, std::shared_ptr<AnyJudge> judge) {
  return [stop, judge = std::move(judge)](const MinimalPair& pair) -> PairResult {
    if (is_set(stop)) {
      return std::nullopt;
    }
    PairVerdict verdict = judge->judge(pair);
    if (is_set(stop) && verdict.outcome() == PairOutcome::error) {
      return std::nullopt;
    }
    return verdict;
  };
}

}  // namespace

PairWork make_pair_work(const Parsing& parsing, const ParseSettings& settings) {
  if (const auto* rules = rules_of(parsing.grammar())) {
    return unless_stopped(settings.stop, std::make_shared<unification::RulePairJudge>(
                                             *rules, parsing.vocabulary(), settings));
  }
  return unless_stopped(settings.stop,
                        std::make_shared<PairJudge>(parsing.compiled(), parsing.words(), settings));
}

}  // namespace pg
