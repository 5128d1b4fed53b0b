#pragma once

#include "properties/syntax/draft.hpp"

namespace pg {

/// Reads the rest of a one-line statement outside the constructions, whose `keyword` has been
/// taken: feature, value, start, weight, disable, map or ignore.
void read_declaration(const Token& keyword, Tokens& tokens, Draft& draft);

}  // namespace pg
