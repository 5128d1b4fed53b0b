#pragma once

#include <string>
#include <vector>

#include "helpers/random_source.hpp"
#include "rules/grammar/rule_grammar.hpp"

namespace pg::test {

/// By the extension of `name`.
rules::RuleGrammar rule_grammar_of(const std::string& name, const std::string& text);

/// Over the words a and b, with empty rules, terminals among daughters and repeated rules. Without
/// features it is a .cfg.
std::string random_nltk_grammar(Random& random, bool has_features);

/// With shared structures, open categories and generalizations. Each rule gives its mother a `rule`
/// of its own, so that no two derivations are one tree. Its equations may be inconsistent.
std::string random_patr_grammar(Random& random);

/// All of one to `longest` words a and b.
std::vector<std::string> sentences_of_a_and_b(std::size_t longest);

}  // namespace pg::test
