#include "properties/grammar/property_grammar.hpp"

#include <algorithm>

#include "properties/grammar/categories.hpp"

namespace pg {

static_assert(std::ranges::is_sorted(kinds, {}, &KindInfo::kind),
              "the rows follow the enumeration");

PropertyGrammar::PropertyGrammar() {
  for (const std::string_view name : builtin::all) {
    features.emplace(name, name == builtin::leaf ? Feature{.domain = Value{"+", "-"}} : Feature{});
  }
}

bool can_be_violated(const Property& property) {
  return info(property.kind).can_be_violated();
}

bool can_be_satisfied(const Property& property) {
  return info(property.kind).test != Test::never && !allows_no_daughter(property);
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names(kinds.size());
  std::ranges::transform(kinds, names.begin(), &KindInfo::name);
  return names;
}

}  // namespace pg
