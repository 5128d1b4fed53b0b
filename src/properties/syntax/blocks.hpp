#pragma once

#include "properties/syntax/draft.hpp"

namespace pg {

/// Reads a pattern, an optional title, and the properties between braces.
void read_construction(Tokens& tokens, Draft& draft);

/// Reads what follows the word `lexicon`.
void read_lexicon(Tokens& tokens, Draft& draft);

/// After a fault, skips the rest of the statement, with the block that it opens if it does.
void skip_faulty_statement(Tokens& tokens);

}  // namespace pg
