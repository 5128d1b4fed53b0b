#pragma once

#include "commands/pair_judge.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg::unification {

/// Rules give no degrees: a sentence without a tree has one violation, of `rule`. Each thread needs
/// its own.
class RulePairJudge {
 public:
  RulePairJudge(const rules::RuleGrammar& grammar, const Vocabulary& vocabulary,
                const ParseSettings& limits)
      : grammar_(grammar),
        vocabulary_(vocabulary),
        settings_{.top = 0, .timeout = limits.timeout, .stop = limits.stop},
        parser_(grammar) {}

  PairVerdict judge(const MinimalPair& pair);

 private:
  std::optional<SentenceVerdict> judge(const std::string& text, const RemarkSink& report);

  const rules::RuleGrammar& grammar_;
  const Vocabulary& vocabulary_;
  RuleParseSettings settings_;
  RuleParser parser_;
};

}  // namespace pg::unification
