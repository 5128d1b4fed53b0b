#include "properties/prove/opaque_conditions.hpp"

#include <algorithm>

namespace pg::sat {
namespace {

void make_opaque(Pattern& pattern) {
  for (AvmExpression& alternative : pattern.alternatives) {
    for (Condition& condition : alternative.conditions) {
      if (!condition.is_plain()) {
        // Not UTF-8, and so no feature of any grammar.
        condition = {'\xFF' + condition.subject_key(),
                     condition.is_negated() ? Condition::Test::absent : Condition::Test::present};
      }
    }
  }
}

}  // namespace

PropertyGrammar with_opaque_conditions(const PropertyGrammar& grammar) {
  PropertyGrammar opaque;
  opaque.features = grammar.features;
  opaque.maps = grammar.maps;
  opaque.ignored = grammar.ignored;
  opaque.constructions = grammar.constructions;
  opaque.properties = grammar.properties;
  for (Construction& construction : opaque.constructions) {
    make_opaque(construction.pattern);
  }
  for (Property& property : opaque.properties) {
    make_opaque(property.first);
    make_opaque(property.second);
  }
  return opaque;
}

const Property* first_opaque_property(const PropertyGrammar& grammar) {
  const auto found = std::ranges::find_if(grammar.properties, [&](const Property& property) {
    return !std::ranges::all_of(grammar.patterns_in(property), &Pattern::is_plain);
  });
  return found == grammar.properties.end() ? nullptr : &*found;
}

std::optional<std::string> first_opaque_statement(const PropertyGrammar& grammar) {
  if (grammar.keeps_empty || grammar.order) {
    return grammar.keeps_empty ? "keep empty" : "order by";
  }
  if (!grammar.meta_features.empty()) {
    return *grammar.meta_features.begin();
  }
  if (!std::ranges::all_of(grammar.maps, &Pattern::is_plain, &MapRule::from)) {
    return "map";
  }
  if (!std::ranges::all_of(grammar.ignored, &Pattern::is_plain)) {
    return "ignore";
  }
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      if (projection.is_shared || !projection.from.is_plain() || !construction.pattern.is_plain()) {
        return "project";
      }
    }
  }
  return std::nullopt;
}

}  // namespace pg::sat
