#pragma once

#include <string>

#include "properties/syntax/read_grammar.hpp"
#include "rules/grammar/rule_grammar.hpp"

namespace pg::rules {

/// The notation of a grammar file, by its extension, else by its first statements. Nothing for a
/// property grammar. `head` is the start of its text.
std::optional<RuleGrammar::Notation> notation_of(const std::string& name, std::string_view head);

/// Throws Error with every fault in the file; warnings go to `report`.
RuleGrammar parse_rules(SourceText source, RuleGrammar::Notation notation,
                        const DiagnosticSink& report = {});

}  // namespace pg::rules
