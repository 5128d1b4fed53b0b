#pragma once

// A PropertyGrammar holds what its files mean: named values are expanded, and disabled properties
// are gone. Some faults are in the names themselves, and this lists each name where it is written.

#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// A condition, or a value that is given. A category is a mention of `cat`.
struct Mention {
  /// The part of a grammar that a name is written in.
  enum class Part {
    named_value,  ///< after the `=` of a `value`
    named_pattern,
    order,
    start,
    ignore,
    map_from,
    map_to,
    construction,
    projected,  ///< before the `from` of a `project`
    project_from,
    constituency,
    other_property,
    fix,
    lexicon,
  };

  struct Name {
    std::string text;
    Place place;
  };

  Part part;
  std::string feature = {};
  Place place = {};
  bool is_negated = false;
  bool is_nested = false;  ///< in a relation, and so about another node
  bool is_plain = true;    ///< as Condition has it
  std::vector<Name> values = {};
  std::string variable = {};
  std::string pattern = {};      ///< the name of a named pattern, in place of a feature
  std::size_t construction = 0;  ///< its index, if the mention is in one

  /// Whether nodes are matched against it.
  bool is_test() const {
    return part != Part::named_value && part != Part::map_to && part != Part::projected &&
           part != Part::fix && part != Part::lexicon;
  }
};

/// In the order of the files. Of a lexicon's many equal mentions, it has the first two.
std::vector<Mention> mentions_in(const PropertyGrammar& grammar);

}  // namespace pg
