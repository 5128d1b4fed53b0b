#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grammar/constraint.hpp"
#include "model/lexicon.hpp"
#include "model/pattern.hpp"
#include "properties/grammar/kind.hpp"

namespace pg {

struct NamedValue {
  Value value;
  Place place;
};

struct Feature {
  std::optional<Value> domain = {};  ///< none for an open feature
  std::map<std::string, NamedValue, std::less<>> named_values = {};
  std::optional<Place> place = {};  ///< none for a built-in feature
};

/// The right side of a `map`.
struct Change {
  Avm replaced;
  std::vector<std::string> removed;
};

struct MapRule {
  Pattern from;
  Change to;
  Place place;
};

/// One feature of a `project` statement.
struct Projection {
  std::string feature;
  std::optional<Value> constant;
  Pattern from;
};

struct Construction {
  Pattern pattern;  ///< the paper's S0
  std::string title;
  std::vector<Projection> projections;
  Place place;
};

struct Property {
  Kind kind = Kind::obligation;
  std::size_t construction = 0;
  Pattern first = {};   ///< B, the paper's S1
  Pattern second = {};  ///< C, the paper's S2, for the kinds that have a symbol
  std::string id = {};  ///< its name, else its text, numbered if that is repeated
  std::string text = {};
  bool is_named = false;
  double weight = 1;
  std::string message = {};
  Place place = {};

  /// What daughter j is tested against, and what a count counts: C, or B where there is no C.
  const Pattern& last() const { return info(kind).symbol.empty() ? first : second; }
};

struct PropertyGrammar : GrammarFiles {
  /// With the built-in features.
  PropertyGrammar();

  std::map<std::string, Feature, std::less<>> features;
  std::optional<Pattern> start;
  std::vector<MapRule> maps;
  std::vector<Pattern> ignored;
  std::vector<Construction> constructions;
  std::vector<Property> properties;
  std::vector<Property> left_out_properties;  ///< by --only or --skip
  std::optional<Lexicon> lexicon;
  FeatureNames lexicon_features;  ///< those that some reading gives

  const Pattern& mother_of(const Property& property) const {
    return constructions[property.construction].pattern;
  }

  /// The patterns of the mother, of daughter i and of daughter j, in which variables may stand.
  std::array<const Pattern*, 3> patterns_in(const Property& property) const {
    return {&mother_of(property), &property.first, &property.last()};
  }

  /// Whether a leaf can be inadmissible.
  bool checks_lexicon() const { return lexicon && !lexicon->is_left_out(); }
};

/// What a tree can do with a property. No instance of `uniqueness` is ever satisfied, for example.
bool can_be_violated(const Property& property);
bool can_be_satisfied(const Property& property);

std::vector<std::string> kind_names();

}  // namespace pg
