#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/pattern.hpp"
#include "properties/grammar/kind.hpp"
#include "properties/grammar/lexicon.hpp"
#include "support/text_stream.hpp"

namespace pg {

namespace rules {
struct RuleGrammar;
class RuleIndex;
}  // namespace rules

/// A stretch of one of a grammar's files.
struct Place {
  std::size_t source = 0;
  std::size_t offset = 0;
  std::size_t size = 0;
  std::uint64_t line = 0;
};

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

/// Properties that share an id, which reports show as one.
struct PropertyGroup {
  std::string id;
  Kind kind;  ///< of the first
  std::vector<std::size_t> properties;
};

/// What stands for a property's id and kind where a leaf is inadmissible.
constexpr std::string_view lexicon_id = "lexicon";

struct PropertyGrammar {
  /// With the built-in features.
  PropertyGrammar();

  std::vector<SourceText> sources;  ///< the grammar's own file, then those that it includes
  std::map<std::string, Feature, std::less<>> features;
  std::optional<Pattern> start;
  std::vector<MapRule> maps;
  std::vector<Pattern> ignored;
  std::vector<Construction> constructions;
  std::vector<Property> properties;
  std::vector<Property> left_out_properties;  ///< by --only or --skip
  std::optional<Lexicon> lexicon;
  std::set<std::string, std::less<>> lexicon_features;  ///< those that some reading gives

  /// Null in a property grammar. In a rule grammar, the properties are all of kind `rule`, and only
  /// give names to what the rules decide.
  std::shared_ptr<const rules::RuleGrammar> rules;
  std::shared_ptr<const rules::RuleIndex> rule_index;

  const Pattern& mother_of(const Property& property) const {
    return constructions[property.construction].pattern;
  }

  /// The patterns of the mother, of daughter i and of daughter j, in which variables may stand.
  std::array<const Pattern*, 3> patterns_in(const Property& property) const {
    return {&mother_of(property), &property.first, &property.last()};
  }

  /// Whether a leaf can be inadmissible.
  bool checks_lexicon() const { return lexicon && !lexicon->is_left_out(); }

  std::vector<PropertyGroup> groups() const;

  Diagnostic at(const Place& place, Diagnostic diagnostic) const {
    return sources[place.source].at(place.offset, place.size, std::move(diagnostic));
  }

  /// "file:line".
  std::string name_of(const Place& place) const;
};

using Grammar = PropertyGrammar;

}  // namespace pg
