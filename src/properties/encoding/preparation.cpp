#include "properties/encoding/preparation.hpp"

#include "properties/judge/preparation.hpp"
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

/// The same for `shared by`.
std::pair<SymbolicValue, Formula> intersect_over(const Projection& projection,
                                                 std::span<const PossibleDaughter> daughters) {
  Formulas sources;
  SymbolicValue shared;
  for (const PossibleDaughter& daughter : daughters) {
    sources.push_back(daughter.is_present && matches(projection.from, *daughter.label));
    shared = meet(shared, if_then_else(sources.back(), (*daughter.label)[projection.feature], {}));
  }
  shared.present = shared.has_some_atom();
  return {shared, any_of(sources)};
}

}  // namespace

SymbolicLabel apply_maps(const PropertyGrammar& grammar, SymbolicLabel label) {
  const Formula has_word = label[builtin::leaf].has("+") && label[builtin::word].present;
  label.set(builtin::lower,
            if_then_else(has_word, lower_case(label[builtin::word]), label[builtin::lower]));
  if (grammar.keeps_empty) {
    const SymbolicValue& empty = label[builtin::empty];
    label.set(builtin::empty, if_then_else(empty.present, empty, sign_of(never)));
  }
  for (const MapRule& rule : grammar.maps) {
    const Formula applies = matches(rule.from, label);
    if (applies.is_false()) {
      continue;
    }
    for (const auto& [feature, value] : values_set_by(rule.to)) {
      label.set(feature, if_then_else(applies, SymbolicValue(value), label[feature]));
    }
  }
  return label;
}

Formula is_ignored(const PropertyGrammar& grammar, const SymbolicLabel& label) {
  return exists(grammar.ignored, [&](const Pattern& pattern) { return matches(pattern, label); });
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
        const auto [value, finds_daughter] = projection.is_shared
                                                 ? intersect_over(projection, daughters)
                                                 : generalize_over(projection, daughters);
        mother.set(feature, if_then_else(is_asked && finds_daughter, value, mother[feature]));
        is_decided = is_decided || (applies && finds_daughter);
      }
    }
  }
  return mother;
}

}  // namespace pg::sat
