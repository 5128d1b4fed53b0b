#include "analysis/regress/rule_edits.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "rules/grammar/any_grammar.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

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

void note_rules(std::string_view verb, std::vector<std::string> texts,
                std::vector<std::string>& details) {
  constexpr std::size_t most_named = 5;
  if (texts.size() > most_named) {
    const std::size_t others = texts.size() - most_named;
    texts.resize(most_named);
    texts.push_back(counted(others, "other"));
  }
  if (!texts.empty()) {
    details.push_back(fmt::format("{} {}", verb, list_in_words(texts, "and")));
  }
}

}  // namespace

RulesById rules_by_id(const Grammar& grammar) {
  RulesById found;
  if (!grammar.rules) {
    return found;
  }
  for (const rules::Rule& rule : grammar.rules->rules) {
    const bool has_only_words = std::ranges::all_of(
        rule.daughters, [](const rules::Constituent& one) { return one.word.has_value(); });
    std::string id = has_only_words ? std::string(words_id) : phrase_id(rule.mother.category);
    id = rule.daughters.empty() ? empty_rules_key : id;
    found[id][shape_of_rule(rule)].insert(meaning_of_rule(rule));
  }
  return found;
}

void note_rule_edits(const RuleMeanings& before, const RuleMeanings& after,
                     std::vector<std::string>& details) {
  std::vector<std::string> added;
  std::vector<std::string> changed;
  for (const auto& [text, meanings] : after) {
    const auto old = before.find(text);
    if (old == before.end()) {
      added.push_back(text);
    } else if (old->second != meanings) {
      changed.push_back(text);
    }
  }
  std::vector<std::string> removed;
  for (const auto& [text, meanings] : before) {
    if (!after.contains(text)) {
      removed.push_back(text);
    }
  }
  note_rules("now has", added, details);
  note_rules("no longer has", removed, details);
  note_rules("has other equations in", changed, details);
}

}  // namespace pg
