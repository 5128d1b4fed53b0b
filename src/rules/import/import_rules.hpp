#pragma once

#include <string>

#include "rules/grammar/rule_grammar.hpp"

namespace pg::importing {

struct Imported {
  std::string text;  ///< a property grammar, of which every tree of the rules is a strong model
  std::size_t properties = 0;
  std::size_t words = 0;
  std::size_t phrase_categories = 0;
  std::size_t exact_categories = 0;
  std::size_t dropped_equations = 0;

  /// On one line.
  std::string summary() const;
};

Imported import_rules(const rules::RuleGrammar& grammar);

}  // namespace pg::importing
