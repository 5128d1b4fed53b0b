#include "rules/judge/compiled_rules.hpp"

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "rules/judge/rule_judge.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

Constraint constraint_on(const std::string& construction, const Place& place) {
  const std::string text = fmt::format("{}: {}", construction, rule_kind);
  // No test is expected to try the phrases that the rules know nothing of.
  const bool is_testable = text != other_phrases_id;
  return {.id = text,
          .kind = rule_kind,
          .construction = construction,
          .body = std::string(rule_kind),
          .text = text,
          .place = place,
          .can_be_violated = is_testable,
          .can_be_satisfied = is_testable};
}

FeatureFilter features_read_by(const rules::RuleIndex& index) {
  // Features nest to any depth, so the names that matter cannot be listed.
  FeatureFilter filter = index.has_features() ? FeatureFilter::everything() : FeatureFilter();
  filter.keep(builtin::word);
  filter.keep(builtin::func);
  return filter;
}

/// Without the numbers that a reader gives to daughters only where there are equations.
std::string shape_of_rule(const rules::Rule& rule) {
  const auto name_of = [](const rules::Constituent& one) {
    if (one.word) {
      return quote(*one.word);
    }
    return one.category ? one.category.name() : "_";
  };
  std::string text = name_of(rule.mother) + " ->";
  for (const rules::Constituent& daughter : rule.daughters) {
    text += ' ' + name_of(daughter);
  }
  return text;
}

std::string meaning_of_rule(const rules::Rule& rule) {
  std::string meaning = matrix_text(rule.description);
  for (const rules::Generalization& generalization : rule.generalizations) {
    meaning += '\n' + path_text(generalization.of_mother);
    for (const auto& [index, path] : generalization.of_daughters) {
      meaning += std::to_string(index) + path_text(path);
    }
  }
  return meaning;
}

}  // namespace

std::string phrase_id(Symbol category) {
  return fmt::format("{}: {}", category ? category.name() : "_", rule_kind);
}

std::unique_ptr<CompiledRules> CompiledRules::of(rules::RuleGrammar rules) {
  const auto index = std::make_shared<const rules::RuleIndex>(
      std::make_shared<const rules::RuleGrammar>(std::move(rules)));
  std::vector<Constraint> constraints;
  for (const rules::Rule* rule : index->first_phrase_rules()) {
    if (const std::string& category = rule->mother.category.name(); category != "_") {
      constraints.push_back(constraint_on(category, rule->place));
    }
  }
  constraints.push_back(constraint_on("_", {.line = 1}));
  if (!index->words().empty()) {
    constraints.push_back(constraint_on("_[leaf=+]", index->rules_with_word(0).front()->place));
    constraints.back().id = words_id;
    constraints.back().is_named = true;
  }
  return std::make_unique<CompiledRules>(index, std::move(constraints), std::vector<Constraint>());
}

CompiledRules::CompiledRules(std::shared_ptr<const rules::RuleIndex> index,
                             std::vector<Constraint> constraints, std::vector<Constraint> left_out)
    : Grammar(std::move(constraints), std::move(left_out), LexiconUse::none,
              features_read_by(*index)),
      index_(std::move(index)) {}

Formalism CompiledRules::formalism() const {
  return {"rules", rules().notation == rules::RuleGrammar::Notation::patr ? "patr" : "nltk",
          "the ids of a rule grammar are word and those like \"NP: rule\""};
}

std::unique_ptr<Judge> CompiledRules::make_judge() const {
  return std::make_unique<RuleJudge>(*this);
}

Selectors CompiledRules::selectors() const {
  Selectors named;
  // One `test --skip agreement` may run the suites of both formalisms.
  for (const std::string& kind : kind_names()) {
    named.try_emplace(kind);
  }
  for (const Constraint& one : constraints()) {
    const std::string category = one.construction.substr(0, one.construction.find('['));
    for (const std::string& name : {std::string(rule_kind), one.construction, category}) {
      named[name].push_back(one.index);
    }
  }
  return named;
}

std::unique_ptr<Grammar> CompiledRules::without(const std::vector<bool>& is_left_out) && {
  std::vector<Constraint> kept;
  std::vector<Constraint> others = left_out();
  for (const Constraint& constraint : constraints()) {
    (is_left_out[constraint.index] ? others : kept).push_back(constraint);
  }
  return std::make_unique<CompiledRules>(index_, std::move(kept), std::move(others));
}

KnownFeatures CompiledRules::features() const {
  KnownFeatures known{.names = {builtin::all.begin(), builtin::all.end()}, .are_nested = true};
  for (const rules::Rule& rule : rules().rules) {
    // The root's features only number the mother and her daughters.
    for (Description::Node node = Description::root + 1; node < rule.description.size(); ++node) {
      for (const Description::Arc& arc : rule.description.arcs(node)) {
        known.names.insert(arc.feature.name());
      }
    }
  }
  return known;
}

Meaning CompiledRules::meaning() const {
  Meaning meaning{.of_constraints = std::vector<std::string>(constraints().size()),
                  .parts = {{"the start", matrix_text(rules().start)}}};
  for (const rules::Rule& rule : rules().rules) {
    std::string id =
        rule.has_only_words() ? std::string(words_id) : phrase_id(rule.mother.category);
    id = rule.daughters.empty() ? Meaning::empty_rules : id;
    meaning.rules[id][shape_of_rule(rule)].insert(meaning_of_rule(rule));
  }
  return meaning;
}

}  // namespace pg
