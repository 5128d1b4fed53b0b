#pragma once

// What the rules' trees look like to a property grammar, which sees no empty phrase, no open
// category, and no category on a terminal among other daughters. Where it is unsure, it lists too
// many local trees, so that what holds of all of them holds of every tree.

#include <deque>
#include <string>
#include <vector>

#include "rules/grammar/rule_grammar.hpp"

namespace pg::importing {

using SortId = std::size_t;

/// A rule with its open categories filled in.
struct Instance {
  const rules::Rule* rule = nullptr;
  Description description;
  SortId mother = 0;
};

struct Daughter {
  std::size_t index = 0;  ///< in the rule, from 1
  SortId sort = 0;
};

/// An instance with some of its nullable daughters left out.
struct Expansion {
  const Instance* instance = nullptr;
  std::vector<Daughter> daughters;

  const rules::Rule& rule() const { return *instance->rule; }
  bool has(SortId sort) const;
};

/// The nodes that one pattern matches.
struct Sort {
  enum class Type { category, bare_word, unlabelled };

  Type type = Type::category;
  std::string name = {};
  std::vector<std::string> conditions = {};  ///< which tell those without a category apart
  std::string pattern = {};

  std::vector<const rules::Rule*> rules = {};  ///< all but those of single words
  std::vector<Expansion> expansions = {};
  bool is_word = false;        ///< some leaf has it
  bool is_too_varied = false;  ///< `expansions` is incomplete

  bool is_category() const { return type == Type::category; }
  bool is_phrase() const { return !expansions.empty() || is_too_varied; }
  std::string pattern_with(std::vector<std::string> more) const;
};

struct Entry {
  std::string word;
  const Instance* instance = nullptr;  ///< null for a bare word
};

struct Backbone {
  std::vector<Sort> sorts;  ///< in the order of the file
  std::deque<Instance> instances;
  std::vector<Entry> entries;
};

/// The last step of `backbone_of`, once all sorts and entries are known.
void give_patterns(Backbone& backbone);

/// It points into `grammar`.
Backbone backbone_of(const rules::RuleGrammar& grammar);

}  // namespace pg::importing
