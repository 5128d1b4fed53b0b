#pragma once

// A rule grammar as a Grammar. Its constraints name what the rules decide, and so do not change
// when a rule does:
//
//   `NP: rule`  a phrase NP, for each category that a rule builds from other phrases
//   `_: rule`   any other phrase
//   `word`      a word under its category, unless the grammar has no words at all

#include <memory>
#include <string>
#include <string_view>

#include "grammar/grammar.hpp"
#include "rules/grammar/rule_index.hpp"

namespace pg {

constexpr std::string_view other_phrases_id = "_: rule";
constexpr std::string_view words_id = "word";

/// "NP: rule", and `other_phrases_id` for no category.
std::string phrase_id(Symbol category);

class CompiledRules final : public Grammar {
 public:
  static std::unique_ptr<CompiledRules> of(rules::RuleGrammar rules);

  CompiledRules(std::shared_ptr<const rules::RuleIndex> index, std::vector<Constraint> constraints,
                std::vector<Constraint> left_out);

  const rules::RuleGrammar& rules() const { return index_->grammar(); }
  const rules::RuleIndex& index() const { return *index_; }

  Formalism formalism() const override;
  const GrammarFiles& files() const override { return rules(); }
  std::unique_ptr<Judge> make_judge() const override;
  Selectors selectors() const override;
  std::unique_ptr<Grammar> without(const std::vector<bool>& is_left_out) && override;
  std::string statement_of(const Constraint&) const override { return "some rule licenses it"; }
  KnownFeatures features() const override;
  Meaning meaning() const override;

 private:
  std::shared_ptr<const rules::RuleIndex> index_;
};

}  // namespace pg
