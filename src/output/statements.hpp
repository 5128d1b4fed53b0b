#pragma once

// A grammar's own words, quoted on one line.

#include <string>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// The grammar's line as far as its annotations or its comment, which would bury the property.
std::string statement_at(const Grammar& grammar, const Place& place);

/// The first line of a rule, cut if it is long.
std::string rule_line_at(const Grammar& grammar, const Place& place);

}  // namespace pg
