#include "output/figures/feature_choice.hpp"

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::figures {
namespace {

void add_pattern_features(const Pattern& pattern, FeatureNames& names) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      names.insert(condition.feature);
    }
    for (const Coreference& coreference : alternative.coreferences) {
      names.insert(coreference.feature);
    }
  }
}

}  // namespace

FeatureChoice FeatureChoice::parse(std::string_view text) {
  if (text == "tested" || text == "marked") {
    return {text == "tested" ? Kind::tested : Kind::marked};
  }
  FeatureChoice choice{text == "all" ? Kind::all : Kind::listed};
  if (text != "all" && text != "none") {
    for (const std::string_view name : split_fields(text, ", ")) {
      choice.listed.insert(to_nfc(name));
    }
  }
  return choice;
}

void add_tested_features(const Grammar& grammar, const Property& property, FeatureNames& names) {
  add_pattern_features(grammar.mother_of(property), names);
  add_pattern_features(property.first, names);
  add_pattern_features(property.second, names);
}

FeatureNames features_worth_showing(const Grammar& grammar) {
  FeatureNames names;
  for (const Property& property : grammar.properties) {
    add_tested_features(grammar, property, names);
  }
  // Every word has these, and they say little that the word and its category do not.
  for (const std::string_view feature : {builtin::lemma, builtin::xpos}) {
    names.erase(std::string(feature));
  }
  return names;
}

}  // namespace pg::figures
