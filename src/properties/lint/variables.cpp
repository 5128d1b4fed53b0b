// lone-variable, no-variable and variable-clash: agreements that compare nothing, or unlike things.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"

namespace pg::lint {
namespace {

/// The most times that one instance binds the variable in a pattern: only one alternative matches.
std::ptrdiff_t bindings_in(const Pattern& pattern, const std::string& variable) {
  std::ptrdiff_t most = 0;
  for (const AvmExpression& alternative : pattern.alternatives) {
    most = std::max(most,
                    std::ranges::count(alternative.coreferences, variable, &Coreference::variable));
  }
  return most;
}

std::ptrdiff_t bindings_in(const PropertyGrammar& grammar, const Property& property,
                           const std::string& variable) {
  std::ptrdiff_t count = 0;
  for (const Pattern* pattern : grammar.patterns_in(property)) {
    count += bindings_in(*pattern, variable);
  }
  return count;
}

/// A feature that the variable links to the mention's, and that shares no atom with it. A pattern
/// must have one in each alternative that binds the variable.
const std::string* clashing_feature(const PropertyGrammar& grammar, const Pattern& pattern,
                                    const Mention& mention) {
  const std::optional<Value>& own = grammar.features.at(mention.feature).domain;
  const auto clashes = [&](const Coreference& link) {
    const std::optional<Value>& other = grammar.features.at(link.feature).domain;
    return link.variable == mention.variable && own && other && !own->shares_atom_with(*other);
  };
  const std::string* clashing = nullptr;
  for (const AvmExpression& alternative : pattern.alternatives) {
    const std::vector<Coreference>& links = alternative.coreferences;
    if (const auto link = std::ranges::find_if(links, clashes); link != links.end()) {
      clashing = &link->feature;
    } else if (std::ranges::count(links, mention.variable, &Coreference::variable) > 0) {
      return nullptr;
    }
  }
  return clashing;
}

const std::string* clashing_feature(const PropertyGrammar& grammar, const Property& property,
                                    const Mention& mention) {
  for (const Pattern* pattern : grammar.patterns_in(property)) {
    if (const std::string* clashing = clashing_feature(grammar, *pattern, mention)) {
      return clashing;
    }
  }
  return nullptr;
}

void check_variables_of_agreements(Linter& linter) {
  std::set<std::pair<const Property*, std::string_view>> reported;
  for (const Mention& mention : linter.mentions) {
    const std::string& variable = mention.variable;
    const Property* property = variable.empty() ? nullptr : linter.property_at(mention.place);
    if (property == nullptr || reported.contains({property, variable})) {
      continue;
    }
    if (bindings_in(linter.grammar, *property, variable) == 1) {
      reported.emplace(property, variable);
      linter.warn(Code::lone_variable, mention.place,
                  fmt::format("?{} is on one side only, so {} is compared with nothing", variable,
                              mention.feature),
                  fmt::format("write {}=?{} on the other side too, or remove it", mention.feature,
                              variable));
    } else if (const std::string* other = clashing_feature(linter.grammar, *property, mention)) {
      reported.emplace(property, variable);
      linter.warn(Code::variable_clash, mention.place,
                  fmt::format("?{} links {} to {}, and they have no value in common", variable,
                              mention.feature, *other),
                  "give each feature a variable of its own");
    }
  }
}

/// It goes by what is written, so that skipping an agreement does not leave a variable alone.
void check_variables_of_mothers(Linter& linter) {
  std::set<std::pair<std::size_t, std::string_view>> accounted_for;
  for (const Mention& mention : linter.mentions) {
    if (!mention.variable.empty() && mention.part != Part::construction) {
      accounted_for.emplace(mention.construction, mention.variable);
    }
  }
  for (const Mention& mention : linter.mentions) {
    if (!mention.variable.empty() &&
        accounted_for.emplace(mention.construction, mention.variable).second &&
        bindings_in(linter.grammar.constructions[mention.construction].pattern, mention.variable) ==
            1) {
      linter.warn(Code::lone_variable, mention.place,
                  fmt::format("no agreement of this construction uses ?{}", mention.variable),
                  "use it in an agreement, or remove it: a variable plays no part in matching");
    }
  }
}

bool compares_nothing(const PropertyGrammar& grammar, const Property& property) {
  for (const Pattern* pattern : grammar.patterns_in(property)) {
    const bool is_mother = pattern == &grammar.mother_of(property);
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const Coreference& link : alternative.coreferences) {
        if (!is_mother || bindings_in(*pattern, link.variable) > 1) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace

void check_variables(Linter& linter) {
  check_variables_of_agreements(linter);
  check_variables_of_mothers(linter);
  for (const Property& property : linter.grammar.properties) {
    if (info(property.kind).has_variables() && compares_nothing(linter.grammar, property)) {
      linter.warn(Code::no_variable, property.place,
                  "this agreement has no variable, so nothing can violate it",
                  "say what must agree, as in D[num=?n] ~ N[num=?n]");
    }
  }
}

}  // namespace pg::lint
