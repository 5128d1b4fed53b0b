// unused and declared-late, for features, named values and named patterns.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"

namespace pg::lint {
namespace {

struct Uses {
  std::set<std::string_view> read;  ///< features
  std::set<std::string_view> set;
  std::set<const NamedValue*> values;
  std::set<std::string_view> patterns;
};

void note_named_values(Linter& linter, const Mention& mention, Uses& uses) {
  const auto& named_values = linter.grammar.features.at(mention.feature).named_values;
  for (const Mention::Name& name : mention.values) {
    const auto found = named_values.find(name.text);
    if (found == named_values.end()) {
      continue;
    }
    const NamedValue& named = found->second;
    const bool is_same_file = name.place.source == named.place.source;
    // `value cat N = N | NN` names its own atom, as the lines above it may.
    if (named.value.contains(name.text) && is_same_file &&
        mention.place.offset < named.place.offset) {
      continue;
    }
    uses.values.insert(&named);
    if (is_same_file && name.place.offset < named.place.offset && !linter.is_removed(mention)) {
      linter.warn(Code::declared_late, name.place,
                  fmt::format("{} is a plain atom here, since it is declared only at line {}",
                              name.text, named.place.line),
                  "move the declaration above this line");
    }
  }
}

Uses find_uses(Linter& linter) {
  Uses uses;
  if (std::ranges::any_of(context_tests_of(linter.grammar), compares_indices,
                          &ContextTest::relation)) {
    uses.read.insert({builtin::index, builtin::gap});
  }
  for (const Mention& mention : linter.mentions) {
    if (mention.feature.empty()) {
      uses.patterns.insert(mention.pattern);
      continue;
    }
    // A leaf must unify with its entry, so the lexicon tests the features that it gives.
    if (mention.is_test() || mention.part == Part::lexicon) {
      uses.read.insert(mention.feature);
    } else if (mention.part != Part::named_value) {
      uses.set.insert(mention.feature);
    }
    note_named_values(linter, mention, uses);
  }
  return uses;
}

}  // namespace

void check_declarations(Linter& linter) {
  const Uses uses = find_uses(linter);
  for (const auto& [name, named] : linter.grammar.named_patterns) {
    if (is_in_own_file(named.place) && !uses.patterns.contains(name)) {
      linter.warn(Code::unused, named.place, fmt::format("the pattern {} is never used", name),
                  "remove it");
    }
  }
  for (const auto& [name, feature] : linter.grammar.features) {
    if (feature.place && is_in_own_file(*feature.place) && !uses.read.contains(name)) {
      const bool is_set = uses.set.contains(name);
      linter.warn(Code::unused, *feature.place,
                  fmt::format("the feature {} is {}", name,
                              is_set ? "given values, but no pattern tests it" : "never used"),
                  is_set ? "test it in a property, or remove it and what sets it" : "remove it");
      continue;
    }
    for (const auto& [value_name, named] : feature.named_values) {
      if (is_in_own_file(named.place) && !uses.values.contains(&named)) {
        linter.warn(Code::unused, named.place,
                    fmt::format("the value {} of {} is never used", value_name, name), "remove it");
      }
    }
  }
}

}  // namespace pg::lint
