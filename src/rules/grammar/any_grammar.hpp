#pragma once

// A rule grammar as a Grammar, which is what commands take. Its properties name the instances, and
// so do not change when a rule does:
//
//   `NP: rule`  a phrase NP, for each category that a rule builds from other phrases
//   `_: rule`   any other phrase
//   `word`      a word under its category, unless the grammar has no words at all

#include <string>
#include <string_view>

#include "properties/syntax/read_grammar.hpp"
#include "rules/grammar/rule_grammar.hpp"

namespace pg {

constexpr std::string_view other_phrases_id = "_: rule";
constexpr std::string_view words_id = "word";

/// "NP: rule", and `other_phrases_id` for no category.
std::string phrase_id(Symbol category);

Grammar grammar_of_rules(rules::RuleGrammar rules);

/// As `read_grammar` and `parse_grammar`, for a property grammar or a rule grammar.
Grammar read_any_grammar(const std::string& path, const DiagnosticSink& report,
                         const FileOpener& open = open_file);
Grammar parse_any_grammar(const std::string& text, const std::string& name = "<grammar>",
                          const DiagnosticSink& report = {});

/// Throws Error for a rule grammar. `work` is what needs them, such as "repair".
void require_properties(const Grammar& grammar, std::string_view work);

}  // namespace pg
