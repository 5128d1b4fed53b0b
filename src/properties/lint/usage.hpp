#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "grammar/verdict.hpp"
#include "properties/grammar/categories.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg::lint {

/// What some trees make of a grammar's parts.
struct Usage {
  struct Phrases {
    std::uint64_t count = 0;
    std::string first;  ///< "file:line:column"
  };

  explicit Usage(const PropertyGrammar& grammar)
      : counts(grammar.properties.size()),
        nodes(grammar.constructions.size()),
        fired(grammar.maps.size()) {}

  /// Moves in the usage of the trees that come next.
  void take_from(Usage& next);

  /// For each property, its instances. Where it is a prohibition, the nodes that could break it and
  /// those that do.
  std::vector<Counts> counts;
  std::vector<std::uint64_t> nodes;  ///< for each construction, those that match it
  std::vector<bool> fired;           ///< for each `map` rule
  std::uint64_t phrases = 0;
  std::map<std::string, Phrases> uncovered;  ///< by category
  std::set<std::string> categories;          ///< those of the grammar that occur
  Observations observed;
};

/// `uniqueness` and `constituency none` are pertinent only where they are violated, so their
/// instances say nothing of how often they hold.
inline bool is_prohibition(const Property& property) {
  return info(property.kind).test == pg::Test::never || allows_no_daughter(property);
}

}  // namespace pg::lint
