#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// For each text such as "S -> NP VP", what its rules say, however that is written.
using RuleMeanings = std::map<std::string, std::set<std::string>>;

/// By the id of the instances that they license.
using RulesById = std::map<std::string, RuleMeanings>;

/// Stands for that id where a rule has no daughter.
constexpr const char* empty_rules_key = "the empty rules";

/// There are none in a property grammar.
RulesById rules_by_id(const Grammar& grammar);

/// Adds "now has NP -> Det N", "no longer has …" and "has other equations in …".
void note_rule_edits(const RuleMeanings& before, const RuleMeanings& after,
                     std::vector<std::string>& details);

}  // namespace pg
