#include "properties/grammar/property_grammar.hpp"

#include <algorithm>
#include <set>

namespace pg {

static_assert(std::ranges::is_sorted(kinds, {}, &KindInfo::kind),
              "the rows follow the enumeration");

PropertyGrammar::PropertyGrammar() {
  for (const std::string_view name : builtin::all) {
    features.emplace(name, name == builtin::leaf ? Feature{.domain = Value{"+", "-"}} : Feature{});
  }
}

void PropertyGrammar::keep_empty() {
  keeps_empty = true;
  features.try_emplace(std::string(builtin::empty), Feature{.domain = Value{"+", "-"}});
  features.try_emplace(std::string(builtin::index));
  features.try_emplace(std::string(builtin::gap));
}

bool PropertyGrammar::has_projections() const {
  return std::ranges::any_of(constructions,
                             [](const Construction& one) { return !one.projections.empty(); });
}

bool can_be_violated(const Property& property) {
  return info(property.kind).can_be_violated();
}

bool can_be_satisfied(const Property& property) {
  return info(property.kind).test != Test::never && !property.first.alternatives.empty();
}

std::vector<const ContextTest*> context_tests_in(std::vector<const Pattern*> patterns) {
  std::vector<const ContextTest*> tests;
  std::set<std::string_view> keys;
  for (std::size_t next = 0; next < patterns.size(); ++next) {
    for (const AvmExpression& alternative : patterns[next]->alternatives) {
      for (const Condition& condition : alternative.conditions) {
        if (condition.context && keys.insert(condition.context->key).second) {
          tests.push_back(condition.context.get());
          patterns.push_back(&condition.context->target);
        }
      }
    }
  }
  std::ranges::stable_sort(tests, {}, &ContextTest::depth);
  return tests;
}

std::vector<const ContextTest*> context_tests_of(const PropertyGrammar& grammar) {
  std::vector<const Pattern*> patterns;
  for (const Construction& construction : grammar.constructions) {
    patterns.push_back(&construction.pattern);
  }
  for (const Property& property : grammar.properties) {
    patterns.insert(patterns.end(), {&property.first, &property.second});
  }
  return context_tests_in(std::move(patterns));
}

std::vector<const ContextTest*> context_tests_of(const PropertyGrammar& grammar,
                                                 const Property& property) {
  return context_tests_in({&grammar.mother_of(property), &property.first, &property.second});
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names(kinds.size());
  std::ranges::transform(kinds, names.begin(), &KindInfo::name);
  return names;
}

}  // namespace pg
