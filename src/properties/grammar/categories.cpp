#include "properties/grammar/categories.hpp"

namespace pg {
namespace {

Value categories_of(const Pattern& pattern) {
  Value named;
  for (const AvmExpression& alternative : pattern.alternatives) {
    if (const Value* categories = alternative.categories()) {
      named.add(*categories);
    }
  }
  return named;
}

}  // namespace

std::set<std::string> construction_categories(const PropertyGrammar& grammar) {
  std::set<std::string> categories;
  for (const Construction& construction : grammar.constructions) {
    const Value named = categories_of(construction.pattern);
    categories.insert(named.atoms().begin(), named.atoms().end());
  }
  return categories;
}

std::set<std::string> phrase_categories_of(const PropertyGrammar& grammar) {
  std::set<std::string> categories = construction_categories(grammar);
  for (const Property& property : grammar.properties) {
    if (allows_no_daughter(property)) {
      const Value childless = categories_of(grammar.mother_of(property));
      std::erase_if(categories, [&](const std::string& one) { return childless.contains(one); });
    }
  }
  return categories;
}

}  // namespace pg
