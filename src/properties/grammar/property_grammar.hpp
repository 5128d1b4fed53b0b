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

/// The right side of a `map`, or a `@fix`.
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
  bool is_shared = false;  ///< `shared by`, which takes the intersection
};

struct NamedPattern {
  Pattern pattern;
  Place place;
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
  std::optional<Severity> severity = {};  ///< none where the grammar does not say
  std::string message = {};
  std::optional<Change> fix = {};
  Place place = {};

  /// What daughter j is tested against, and what a count counts: C, or B where there is no C.
  const Pattern& last() const { return info(kind).symbol.empty() ? first : second; }
};

struct PropertyGrammar : GrammarFiles {
  /// With the built-in features.
  PropertyGrammar();

  std::map<std::string, Feature, std::less<>> features;
  std::map<std::string, NamedPattern, std::less<>> named_patterns;
  FeatureNames meta_features;  ///< the built-in `meta.NAME` that some pattern tests
  bool keeps_empty = false;
  std::optional<Pattern> order;  ///< that of `order by`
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

  /// Does what `keep empty` does.
  void keep_empty();

  bool has_projections() const;

  /// Whether a leaf can be inadmissible.
  bool checks_lexicon() const { return lexicon && !lexicon->is_left_out(); }
};

/// What a tree can do with a property. No instance of `uniqueness` is ever satisfied, for example.
bool can_be_violated(const Property& property);
bool can_be_satisfied(const Property& property);

/// Whether it is `restriction none`, whose construction is meant to match nothing.
inline bool is_ban(const Property& property) {
  return info(property.kind).test == Test::itself && property.first.alternatives.empty();
}

std::vector<std::string> kind_names();

/// The distinct tests of context in some patterns, each after those inside it.
std::vector<const ContextTest*> context_tests_in(std::vector<const Pattern*> patterns);

/// Those in its constructions and properties, and those that one property depends on.
std::vector<const ContextTest*> context_tests_of(const PropertyGrammar& grammar);
std::vector<const ContextTest*> context_tests_of(const PropertyGrammar& grammar,
                                                 const Property& property);

}  // namespace pg
