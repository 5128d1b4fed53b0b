#include "commands/rule_pair_judge.hpp"

#include <algorithm>

namespace pg::unification {

PairVerdict RulePairJudge::judge(const MinimalPair& pair) {
  return judge_pair(pair, [this](const std::string& text, const RemarkSink& report) {
    return judge(text, report);
  });
}

std::optional<SentenceVerdict> RulePairJudge::judge(const std::string& text,
                                                    const RemarkSink& report) {
  const Sentence sentence = vocabulary_.read(text);
  std::ranges::for_each(sentence.errors, report);
  if (!sentence.errors.empty()) {
    return std::nullopt;
  }
  const RuleParse result = parser_.parse(sentence, settings_);
  if (result.status == SearchStatus::optimal) {
    return SentenceVerdict{};
  }
  if (result.status != SearchStatus::none) {
    report({.size = text.size(), .message = "this sentence cannot be judged: " + result.obstacle});
    return std::nullopt;
  }
  const std::string id(rule_kind);
  const std::string reason = result.miss ? result.miss->text(grammar_) : "no rules cover it";
  SentenceVerdict verdict;
  verdict.violations.weight = 1;
  verdict.violations.ids.insert(id);
  verdict.weight = 1;
  verdict.reasons.push_back(id + ": " + reason);
  return verdict;
}

}  // namespace pg::unification
