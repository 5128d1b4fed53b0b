#include "properties/grammar/property_grammar.hpp"

#include <algorithm>

namespace pg {

static_assert(kinds.size() == static_cast<std::size_t>(Kind::rule), "a kind lacks its row");
static_assert(std::ranges::is_sorted(kinds, {}, &KindInfo::kind),
              "the rows follow the enumeration");

PropertyGrammar::PropertyGrammar() {
  for (const std::string_view name : {builtin::cat, builtin::word, builtin::lower, builtin::lemma,
                                      builtin::xpos, builtin::func, builtin::morph}) {
    features.emplace(name, Feature{});
  }
  features.emplace(builtin::leaf, Feature{.domain = Value{"+", "-"}});
}

std::vector<PropertyGroup> PropertyGrammar::groups() const {
  std::vector<PropertyGroup> found;
  std::map<std::string_view, std::size_t> by_id;
  for (std::size_t index = 0; index < properties.size(); ++index) {
    const Property& property = properties[index];
    const auto [entry, is_new] = by_id.emplace(property.id, found.size());
    if (is_new) {
      found.push_back({property.id, property.kind, {}});
    }
    found[entry->second].properties.push_back(index);
  }
  return found;
}

std::string PropertyGrammar::name_of(const Place& place) const {
  return place_name(sources[place.source].name, {place.line, 0});
}

}  // namespace pg
