#include "commands/test/rule_sentences.hpp"

#include "commands/test/written_sentence.hpp"
#include "rules/grammar/possibilities.hpp"
#include "rules/judge/compiled_rules.hpp"

namespace pg {

RuleSentences::Outcome RuleSentences::parse(const Suite& suite, const Example& example,
                                            std::vector<Diagnostic>& errors) {
  const WrittenSentence written(suite, example);
  const unification::Sentence sentence = vocabulary_.read(written.text());
  for (const Remark& remark : sentence.errors) {
    errors.push_back(written.error_for(remark));
  }
  if (!sentence.errors.empty()) {
    return {};
  }
  const unification::RuleParse result = parser_.parse(sentence, {.top = 1});
  if (!result.trees.empty()) {
    parsed_.push_back(written.with_tree(result.trees.front().tree(), sentence.offsets));
    return {&parsed_.back()};
  }
  if (result.status != SearchStatus::none) {
    errors.push_back(written.cannot_be_judged(result.obstacle));
    return {};
  }
  const rules::Rule* rule = result.miss ? result.miss->rule : nullptr;
  return {.violated = phrase_id(rule != nullptr ? rule->mother.category
                                                : rules::category_in(grammar_.start)),
          .reason = result.miss ? result.miss->text(grammar_) : "no rules join its words"};
}

}  // namespace pg
