#include "properties/grammar/named_atoms.hpp"

namespace pg {
namespace {

/// A feature that only has a variable comes with no atom.
template <class Visit>
void for_each_named_value(const Pattern& pattern, Visit visit) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      if (!condition.context) {
        visit(condition.feature, condition.value);
      }
      if (condition.compares_features()) {
        visit(condition.other_feature, Value());
      }
    }
    for (const Coreference& coreference : alternative.coreferences) {
      visit(coreference.feature, Value());
    }
  }
}

}  // namespace

std::vector<const Pattern*> patterns_of(const PropertyGrammar& grammar) {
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
  if (grammar.order) {
    patterns.push_back(&*grammar.order);
  }
  for (const ContextTest* test : context_tests_of(grammar)) {
    patterns.push_back(&test->target);
  }
  return patterns;
}

void NamedAtoms::add(const PropertyGrammar& grammar) {
  // In sets first, since a Value takes linear time for an atom that does not go at its end.
  std::map<std::string_view, std::set<std::string_view>> named;
  const auto note = [&](std::string_view feature, const Value& value) {
    named[feature].insert(value.atoms().begin(), value.atoms().end());
  };
  for (const auto& [name, feature] : grammar.features) {
    if (feature.domain) {
      note(name, *feature.domain);
    }
  }
  for (const Pattern* pattern : patterns_of(grammar)) {
    for_each_named_value(*pattern, note);
  }
  for (const MapRule& rule : grammar.maps) {
    for (const auto& [feature, value] : rule.to.replaced.entries()) {
      note(feature, value);
    }
  }
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      named.try_emplace(projection.feature);
      if (projection.constant) {
        note(projection.feature, *projection.constant);
      }
    }
  }
  for (const auto& [feature, atoms] : named) {
    Value value;
    for (const std::string_view atom : atoms) {
      value.add(atom);
    }
    add(feature, value);
  }
}

void NamedAtoms::add(const Pattern& pattern) {
  for_each_named_value(
      pattern, [this](std::string_view feature, const Value& value) { add(feature, value); });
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
