#include "unification/rule_pair_judge.hpp"

#include <algorithm>

namespace pg::unification {

PairVerdict RulePairJudge::judge(const MinimalPair& pair) {
  PairVerdict verdict;
  if (pair.fault) {
    verdict.diagnostics.push_back(pair.row.locate(*pair.fault));
  } else {
    verdict.good = judge(pair.row, pair.good, verdict.diagnostics);
    verdict.bad = judge(pair.row, pair.bad, verdict.diagnostics);
  }
  return verdict;
}

std::optional<SentenceVerdict> RulePairJudge::judge(const SourceLine& row, const PairCell& cell,
                                                    std::vector<Diagnostic>& diagnostics) {
  const auto report = [&](Remark remark) {
    remark.offset = offset_as_written(row.text, cell.offset, cell.text, remark.offset);
    diagnostics.push_back(row.locate(remark));
  };
  const Sentence sentence = vocabulary_.read(cell.text);
  std::ranges::for_each(sentence.errors, report);
  if (!sentence.errors.empty()) {
    return std::nullopt;
  }
  const RuleParse result = parser_.parse(sentence, settings_);
  if (result.status == SearchStatus::optimal) {
    return SentenceVerdict{};
  }
  if (result.status != SearchStatus::none) {
    report({.size = cell.text.size(),
            .message = "this sentence cannot be judged: " + result.obstacle});
    return std::nullopt;
  }
  const std::string id(rule_kind.name);
  const std::string reason = result.miss ? result.miss->text(grammar_) : "no rules cover it";
  SentenceVerdict verdict;
  verdict.violations.weight = 1;
  verdict.violations.ids.insert(id);
  verdict.weight = 1;
  verdict.reasons.push_back(id + ": " + reason);
  return verdict;
}

}  // namespace pg::unification
