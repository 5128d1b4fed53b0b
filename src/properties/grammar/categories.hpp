#pragma once

#include <set>
#include <string>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// Those that the pattern of some construction names.
std::set<std::string> construction_categories(const PropertyGrammar& grammar);

/// The same, without those that are given `constituency none`.
std::set<std::string> phrase_categories_of(const PropertyGrammar& grammar);

/// Whether it is `constituency none`, which makes its categories those of words.
inline bool allows_no_daughter(const Property& property) {
  return property.kind == Kind::constituency && property.first.alternatives.empty();
}

}  // namespace pg
