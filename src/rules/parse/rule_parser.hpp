#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rules/parse/near_miss.hpp"
#include "rules/parse/parse_tree.hpp"
#include "rules/parse/vocabulary.hpp"

namespace pg::unification {

constexpr std::size_t default_top = 10'000;

struct RuleParseSettings {
  std::size_t top = default_top;  ///< the most trees to give; with 0 they are only counted
  bool explains = true;           ///< whether a sentence without a tree gets phrases and a miss
  double timeout = 60;            ///< in seconds, for one sentence
  const std::atomic<bool>* stop = nullptr;
};

/// A phrase of the chart, with what its own words say of it.
struct ChartPhrase {
  const Label* label = nullptr;
  std::size_t begin = 0;  ///< among the words, from 0
  std::size_t end = 0;
};

/// Its labels are the parser's, and last until that is next called.
struct RuleParse {
  SearchStatus status = SearchStatus::undecided;  ///< `optimal` says that there is a tree
  std::string obstacle = {};                      ///< why the status is neither optimal nor none
  const rules::Rule* growing = nullptr;           ///< the rule that the obstacle names

  std::vector<ParseTree> trees = {};
  std::string count = {};  ///< of all trees, in decimal; empty if it is infinite or unknown
  bool is_infinite = false;

  std::vector<ChartPhrase> phrases = {};  ///< where there is no tree, the largest
  std::optional<NearMiss> miss = {};
};

/// Each thread needs its own, which grows faster with each sentence. A sentence comes from
/// Vocabulary::read, and has no errors.
class RuleParser {
 public:
  explicit RuleParser(const rules::RuleGrammar& grammar) : grammar_(grammar) {}

  RuleParse parse(const Sentence& sentence, const RuleParseSettings& settings);

  /// In `phrases`, all that hold a word and are more than a word's entry, by category and place.
  RuleParse list_phrases(const Sentence& sentence, const RuleParseSettings& settings);

  /// In `trees`, one for each of the fewest phrases that cover the sentence.
  RuleParse chunk(const Sentence& sentence, const RuleParseSettings& settings);

 private:
  template <class Work>
  RuleParse attempt(const Sentence& sentence, const RuleParseSettings& settings, Work work);
  void explain(const Sentence& sentence, Watch& watch, RuleParse& result);

  const rules::RuleGrammar& grammar_;
  std::unique_ptr<RuleAutomaton> automaton_;
  std::unique_ptr<NearMissFinder> finder_;  ///< which remembers the automaton's labels
  PackedChart chart_;
};

}  // namespace pg::unification
