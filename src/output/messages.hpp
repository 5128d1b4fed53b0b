#pragma once

// Puts findings and their reasons into words. These texts hold the user's words as they are, so
// whoever prints them escapes them.

#include <string>
#include <vector>

#include "analysis/worded_finding.hpp"
#include "grammar/grammar.hpp"

namespace pg {

/// Each with its reason, after its constraint's own message if that has one.
std::vector<WordedFinding> describe(const Grammar& grammar, const Findings& findings);

/// `gend: "le" is masc, "pomme" is fem`. Empty for an instance with no reason.
std::string reason_in_words(const Grammar& grammar, const Tree& judged, const Instance& instance);

// The reasons of a property grammar, in property_messages.cpp.
std::string reason_in_words(const Tree& tree, const Finding& finding, const Unsatisfied& why);
std::string reason_in_words(const Tree& tree, const NotPertinent& why);
std::string reason_in_words(const Tree& tree, NodeId leaf, const NotInLexicon& why);

// Those of a rule grammar, in rule_messages.cpp.
std::string reason_in_words(const GrammarFiles& files, const Licensed& why);
std::string reason_in_words(const GrammarFiles& files, const Tree& tree, NodeId node,
                            const Unlicensed& why);

}  // namespace pg
