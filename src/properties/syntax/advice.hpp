#pragma once

// The cure for a token that was not expected, guessed from the notations that people bring with
// them: that of the papers, of rewrite rules, and of other languages.

#include <string>

#include "properties/syntax/tokens.hpp"

namespace pg::advice {

/// Where a property's kind should start the statement that `tokens` is at.
std::string for_kind(Tokens tokens);

std::string for_category(const Token& found);
std::string for_operator(const KindInfo& kind, const Token& found);
std::string after_property(Kind kind, const Token& found);
std::string after_construction_pattern(const Token& found);

}  // namespace pg::advice
