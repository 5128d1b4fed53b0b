#pragma once

#include <map>
#include <memory>
#include <optional>

#include "rules/grammar/application.hpp"
#include "rules/parse/packed_chart.hpp"

namespace pg::unification {

/// A phrase that a sentence would have, but for an equation.
struct NearMiss {
  const rules::Rule* rule = nullptr;  ///< null where it is the start that refuses a whole phrase
  std::size_t begin = 0;              ///< among the words, from 0
  std::size_t end = 0;
  rules::Failure failure;

  /// "<NP agr num>".
  std::string path() const;

  /// "S -> NP VP (g.patr:3) fails at <NP agr> = <VP agr>".
  std::string where(const rules::RuleGrammar& grammar) const;

  /// "<NP agr num> is pl on one side and sg on the other".
  std::string why() const;

  std::string text(const rules::RuleGrammar& grammar) const {
    return where(grammar) + ": " + why();
  }
};

/// Finds why a sentence has no tree. It parses the sentence again by categories alone, and looks
/// for the widest phrase of those trees that has its daughters in the real chart, and is missing
/// there. Failing that, any phrase will do.
class NearMissFinder {
 public:
  explicit NearMissFinder(const rules::RuleGrammar& grammar);

  /// Nothing where no equation is to blame. Throws LimitReached.
  std::optional<NearMiss> find(const PackedChart& chart, const Sentence& sentence, Watch& watch);

 private:
  struct Search;

  /// What came of applying a rule.
  struct Trial {
    std::optional<rules::Failure> failure;
    std::size_t faults = 0;  ///< how many equations must go for it to apply, as far as it matters
  };

  const Trial& trial_of(const rules::Rule& rule, const std::vector<const Label*>& daughters);
  void try_daughters(Search& search, const rules::Rule& rule, std::size_t begin, std::size_t end);
  void try_phrase(Search& search, Symbol category, std::size_t begin, std::size_t end);

  const rules::RuleGrammar& grammar_;
  std::vector<const rules::Rule*> fallible_;  ///< the rules that can fail
  rules::RuleGrammar backbone_;               ///< with the categories alone
  std::unique_ptr<RuleAutomaton> automaton_;  ///< of the backbone
  PackedChart backbone_chart_;
  std::map<std::pair<const rules::Rule*, std::vector<const Label*>>, Trial> trials_;
};

}  // namespace pg::unification
