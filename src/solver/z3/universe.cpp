#include "solver/z3/universe.hpp"

namespace pg::sat {

void Universe::add(const Grammar& grammar) {
  for (const auto& [name, feature] : grammar.features) {
    if (feature.domain) {
      add(name, *feature.domain);
    }
  }
  for (const MapRule& rule : grammar.maps) {
    add(rule.from);
    add(rule.to.replaced);
  }
  for (const Pattern& pattern : grammar.ignored) {
    add(pattern);
  }
  for (const Construction& construction : grammar.constructions) {
    add(construction.pattern);
    for (const Projection& projection : construction.projections) {
      add(projection.from);
      add(projection.feature, projection.constant.value_or(Value()));
    }
  }
  for (const Property& property : grammar.properties) {
    add(property.first);
    add(property.second);
  }
  if (grammar.lexicon) {
    for (const auto& [word, readings] : grammar.lexicon->entries()) {
      add(builtin::word, {word});
      for (const Avm& reading : readings) {
        add(reading);
      }
    }
  }
}

void Universe::add(const Avm& label) {
  for (const auto& [feature, value] : label.entries()) {
    add(feature, value);
  }
}

void Universe::add(std::string_view feature, const Value& atoms) {
  atoms_[std::string(feature)].add(atoms);
}

void Universe::add(const Pattern& pattern) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      add(condition.feature, condition.value);
    }
    for (const Coreference& coreference : alternative.coreferences) {
      add(coreference.feature, {});
    }
  }
}

SymbolicLabel any_label(Logic& logic, const Universe& universe, Formula is_leaf) {
  SymbolicLabel label;
  for (const auto& [feature, atoms] : universe.atoms()) {
    if (feature == builtin::word) {
      label.set(feature, if_then_else(is_leaf, any_atom(logic, atoms), {}));
    } else if (feature != builtin::lower && feature != builtin::leaf) {
      label.set(feature, any_value(logic, atoms));
    }
  }
  label.set(builtin::leaf,
            if_then_else(is_leaf, SymbolicValue(Value{"+"}), SymbolicValue(Value{"-"})));
  return label;
}

}  // namespace pg::sat
