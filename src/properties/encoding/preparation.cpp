#include "properties/encoding/preparation.hpp"

#include "support/unicode.hpp"

namespace pg::sat {
namespace {

SymbolicValue lower_case(const SymbolicValue& word) {
  SymbolicValue lower;
  lower.present = word.present;
  for (const auto& [atom, formula] : word.atoms) {
    lower.add(to_lower(atom), formula);
  }
  return lower;
}

void apply_where(Formula applies, const Change& change, SymbolicLabel& label) {
  const auto replace = [&](std::string_view feature, const SymbolicValue& value) {
    label.set(feature, if_then_else(applies, value, label[feature]));
  };
  for (const auto& [feature, value] : change.replaced.entries()) {
    replace(feature, SymbolicValue(value));
  }
  for (const std::string& feature : change.removed) {
    replace(feature, {});
  }
  if (change.replaced.find(builtin::word) != nullptr &&
      change.replaced.find(builtin::lower) == nullptr) {
    const SymbolicValue& word = label[builtin::word];
    replace(builtin::lower, if_then_else(word.present, lower_case(word), label[builtin::lower]));
  }
}

/// What a statement gives, and whether it finds a daughter.
std::pair<SymbolicValue, Formula> generalize_over(const Projection& projection,
                                                  std::span<const PossibleDaughter> daughters) {
  Formulas sources;
  Formulas tops;
  SymbolicValue general;
  for (const PossibleDaughter& daughter : daughters) {
    const Formula is_source = daughter.is_present && matches(projection.from, *daughter.label);
    sources.push_back(is_source);
    if (!projection.constant) {
      const SymbolicValue& value = (*daughter.label)[projection.feature];
      tops.push_back(is_source && !value.present);
      for (const auto& [atom, formula] : value.atoms) {
        general.add(atom, is_source && formula);
      }
    }
  }
  if (projection.constant) {
    return {SymbolicValue(*projection.constant), any_of(sources)};
  }
  general.present = any_of(sources);
  return {if_then_else(any_of(tops), {}, general), general.present};
}

}  // namespace

SymbolicLabel apply_maps(const PropertyGrammar& grammar, SymbolicLabel label) {
  const Formula has_word = label[builtin::leaf].has("+") && label[builtin::word].present;
  label.set(builtin::lower,
            if_then_else(has_word, lower_case(label[builtin::word]), label[builtin::lower]));
  for (const MapRule& rule : grammar.maps) {
    const Formula applies = matches(rule.from, label);
    if (!applies.is_false()) {
      apply_where(applies, rule.to, label);
    }
  }
  return label;
}

Formula is_ignored(const PropertyGrammar& grammar, const SymbolicLabel& label) {
  Formulas patterns;
  for (const Pattern& pattern : grammar.ignored) {
    patterns.push_back(matches(pattern, label));
  }
  return any_of(patterns);
}

SymbolicLabel projected(const PropertyGrammar& grammar, const SymbolicLabel& label,
                        std::span<const PossibleDaughter> daughters) {
  SymbolicLabel mother = label;
  std::map<std::string_view, Formula> decided;
  for (const Construction& construction : grammar.constructions) {
    if (construction.projections.empty()) {
      continue;
    }
    const Formula applies = matches(construction.pattern, label);
    for (const Projection& projection : construction.projections) {
      const std::string& feature = projection.feature;
      Formula& is_decided = decided.try_emplace(feature, label[feature].present).first->second;
      const Formula is_asked = applies && !is_decided;
      if (!is_asked.is_false()) {
        const auto [value, finds_daughter] = generalize_over(projection, daughters);
        mother.set(feature, if_then_else(is_asked && finds_daughter, value, mother[feature]));
        is_decided = is_decided || (applies && finds_daughter);
      }
    }
  }
  return mother;
}

}  // namespace pg::sat
