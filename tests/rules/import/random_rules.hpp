#pragma once

#include <string>
#include <vector>

#include "helpers/random_source.hpp"
#include "rules/grammar/rule_grammar.hpp"

namespace pg::test {

/// NLTK's notation, with empty rules and terminals among other daughters. With features it also has
/// variables, nested values and slashes.
std::string random_nltk_rules(Random& random, bool has_features);

/// With open categories, values that change their names, and generalizations.
std::string random_patr_rules(Random& random);

/// A tree that rules::apply has built.
struct DerivedTree {
  Description description;
  std::string brackets;  ///< with categories and words alone
  std::string sentence;
};

/// Of any category.
std::vector<DerivedTree> random_trees_of(const rules::RuleGrammar& grammar, Random& random);

}  // namespace pg::test
