#include "grammar/named_atoms.hpp"

namespace pg {

std::vector<const Pattern*> patterns_of(const Grammar& grammar) {
  std::vector<const Pattern*> patterns;
  for (const MapRule& rule : grammar.maps) {
    patterns.push_back(&rule.from);
  }
  for (const Pattern& pattern : grammar.ignored) {
    patterns.push_back(&pattern);
  }
  for (const Construction& construction : grammar.constructions) {
    patterns.push_back(&construction.pattern);
    for (const Projection& projection : construction.projections) {
      patterns.push_back(&projection.from);
    }
  }
  for (const Property& property : grammar.properties) {
    patterns.insert(patterns.end(), {&property.first, &property.second});
  }
  return patterns;
}

void NamedAtoms::add(const Grammar& grammar) {
  for (const auto& [name, feature] : grammar.features) {
    if (feature.domain) {
      add(name, *feature.domain);
    }
  }
  for (const Pattern* pattern : patterns_of(grammar)) {
    add(*pattern);
  }
  for (const MapRule& rule : grammar.maps) {
    add(rule.to.replaced);
  }
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      add(projection.feature, projection.constant.value_or(Value()));
    }
  }
}

void NamedAtoms::add(const Pattern& pattern) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      add(condition.feature, condition.value);
    }
    for (const Coreference& coreference : alternative.coreferences) {
      add(coreference.feature, {});
    }
  }
}

void NamedAtoms::add(const Avm& label) {
  for (const auto& [feature, value] : label.entries()) {
    add(feature, value);
  }
}

void NamedAtoms::add(std::string_view feature, const Value& atoms) {
  atoms_[std::string(feature)].add(atoms);
}

}  // namespace pg
