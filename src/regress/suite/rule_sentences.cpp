#include "regress/suite/rule_sentences.hpp"

#include "parse/word_reader.hpp"
#include "rules/any_grammar.hpp"
#include "rules/possibilities.hpp"

namespace pg {

RuleSentences::Outcome RuleSentences::parse(const Suite& suite, const Example& example,
                                            std::vector<Diagnostic>& errors) {
  const auto& text = std::get<std::string>(example.content);
  const std::string_view written = suite.text_of(example.place);
  unification::Sentence sentence = vocabulary_.read(text);
  for (const Remark& remark : sentence.errors) {
    const std::size_t offset = offset_as_written(written, 1, text, remark.offset);
    const Stretch place{example.place.offset + offset, remark.size,
                        Locator(written, example.place.position).at(offset)};
    errors.push_back(suite.error_at(place, remark.message, remark.help));
  }
  if (!sentence.errors.empty()) {
    return {};
  }
  const unification::RuleParse result = parser_.parse(sentence, {.top = 1});
  if (!result.trees.empty()) {
    for (std::size_t& offset : sentence.offsets) {
      offset = offset_as_written(written, 1, text, offset);
    }
    parsed_.push_back({with_offsets(result.trees.front().tree(), sentence.offsets), example.place,
                       example.number, example.id});
    return {&parsed_.back()};
  }
  if (result.status != SearchStatus::none) {
    errors.push_back(suite.error_at(example.place,
                                    "this sentence cannot be judged: " + result.obstacle,
                                    "a test can give the tree in place of the sentence"));
    return {};
  }
  const rules::Rule* rule = result.miss ? result.miss->rule : nullptr;
  return {.violated = phrase_id(rule != nullptr ? rule->mother.category
                                                : rules::category_in(grammar_.start)),
          .reason = result.miss ? result.miss->text(grammar_) : "no rules join its words"};
}

}  // namespace pg
