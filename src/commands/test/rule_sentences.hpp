#pragma once

#include <deque>
#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg {

/// Parses the sentences of the suites that share a rule grammar.
class RuleSentences {
 public:
  struct Outcome {
    /// With its first tree in place of the sentence; it lasts as long as this does.
    const Example* example = nullptr;

    // Where the rules give it no tree:
    std::string violated = {};  ///< the id of the phrase whose equation fails, else the start's
    std::string reason = {};
  };

  explicit RuleSentences(const rules::RuleGrammar& grammar)
      : grammar_(grammar), vocabulary_(grammar), parser_(grammar) {}

  /// Adds to `errors` if it cannot be settled whether the sentence has a tree.
  Outcome parse(const Suite& suite, const Example& example, std::vector<Diagnostic>& errors);

 private:
  const rules::RuleGrammar& grammar_;
  unification::Vocabulary vocabulary_;
  unification::RuleParser parser_;
  std::deque<Example> parsed_;
};

}  // namespace pg
