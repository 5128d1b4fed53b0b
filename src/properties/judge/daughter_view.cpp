#include "properties/judge/daughter_view.hpp"

#include <algorithm>

namespace pg {
namespace {

/// Whether the pattern matches the label, or could once some of these features are added to it.
bool may_match(const Pattern& pattern, const Avm& label, const Value& added) {
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& alternative) {
    return std::ranges::all_of(alternative.conditions, [&](const Condition& condition) {
      return added.contains(condition.feature) || condition.holds_of(label);
    });
  });
}

/// Whether the daughter matches, and what she binds the variables to.
void append_match(const Pattern& pattern, const Avm& daughter, std::string& key) {
  const AvmExpression* match = pattern.first_match(daughter);
  key += match != nullptr ? '+' : '-';
  if (match == nullptr) {
    return;
  }
  for (const auto& [feature, variable] : match->coreferences) {
    if (const Value* value = daughter.find(feature)) {
      Avm binding;
      binding.set(variable, *value);
      key += '=' + binding.key();
    }
  }
}

}  // namespace

std::string view_key(const CompiledGrammar& compiled, const Avm& mother, const Avm& daughter) {
  const PropertyGrammar& grammar = compiled.grammar();
  std::string key;
  Value projected;
  Avm passed_on;
  for (const Construction& construction : grammar.constructions) {
    if (construction.projections.empty() || !construction.pattern.matches(mother)) {
      continue;
    }
    for (const Projection& projection : construction.projections) {
      if (mother.find(projection.feature) != nullptr) {
        continue;
      }
      projected.add(projection.feature);
      const bool matches = projection.from.matches(daughter);
      key += matches ? '+' : '-';
      const Value* value = daughter.find(projection.feature);
      if (matches && value != nullptr && !projection.constant) {
        passed_on.set(projection.feature, *value);
      }
    }
  }
  for (std::size_t index = 0; index < grammar.constructions.size(); ++index) {
    if (may_match(grammar.constructions[index].pattern, mother, projected)) {
      for (const std::uint32_t property : compiled.properties_of(index)) {
        append_match(grammar.properties[property].first, daughter, key);
        append_match(grammar.properties[property].second, daughter, key);
      }
    }
  }
  return key + '.' + passed_on.key();
}

}  // namespace pg
