#pragma once

#include <string>

#include "output/parses.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg {

struct RuleParsedSentence {
  const rules::RuleGrammar& grammar;
  const SourceLine& line;
  const unification::Sentence& sentence;
  const unification::RuleParse& result;
};

std::string rule_parse_header(const ParseView& view);
std::string render_rule_parse(const RuleParsedSentence& parsed, const ParseView& view);

/// "1 tree", "58,786 trees" or "infinitely many trees", for a result that has been counted.
std::string number_of_trees(const unification::RuleParse& result);

}  // namespace pg
