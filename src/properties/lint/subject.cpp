#include "properties/lint/subject.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace pg::lint {

Subject::Subject(const PropertyGrammar& checked, const Usage* in_treebanks)
    : grammar(checked), usage(in_treebanks), mentions(mentions_in(checked)) {
  for (const Construction& construction : grammar.constructions) {
    mothers.emplace_back(construction.pattern);
  }
  for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
    const Property& property = grammar.properties[index];
    firsts.emplace_back(property.first);
    seconds.emplace_back(property.second);
    by_place_[{property.place.source, property.place.offset}] = &property;
    for (const Sort& mother : mother_of(index).sorts) {
      by_category_[{property.kind, mother.category}].push_back(index);
    }
  }
}

std::vector<std::size_t> Subject::properties_at(const Sort& mother, Kind kind) const {
  std::vector<std::size_t> found;
  for (const std::string& category : {mother.category, std::string()}) {
    if (const auto listed = by_category_.find({kind, category}); listed != by_category_.end()) {
      std::ranges::copy_if(listed->second, std::back_inserter(found),
                           [&](std::size_t index) { return mother_of(index).includes(mother); });
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

const Property* Subject::property_at(const Place& place) const {
  const auto after = by_place_.upper_bound({place.source, place.offset});
  if (after == by_place_.begin()) {
    return nullptr;
  }
  const Property* property = std::prev(after)->second;
  const Place& around = property->place;
  const bool is_inside =
      around.source == place.source && place.offset < around.offset + around.size;
  return is_inside ? property : nullptr;
}

std::string Subject::id_at(const Place& place) const {
  const Property* property = property_at(place);
  return property != nullptr ? property->id : "";
}

bool Subject::is_removed(const Mention& mention) const {
  return (mention.part == Part::constituency || mention.part == Part::other_property) &&
         property_at(mention.place) == nullptr;
}

std::string Subject::where(const Place& place, const Place& from) const {
  return place.source == from.source ? fmt::format("line {}", place.line) : grammar.name_of(place);
}

}  // namespace pg::lint
