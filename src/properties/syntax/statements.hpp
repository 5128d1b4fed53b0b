#pragma once

#include <functional>

#include "properties/syntax/draft.hpp"

namespace pg {

/// Reads a pattern, an optional title, and the properties between braces.
void read_construction(Tokens& tokens, Draft& draft);

/// Reads what follows the word `lexicon`.
void read_lexicon(Tokens& tokens, Draft& draft);

/// Reads the rest of a one-line statement outside the constructions, whose `keyword` has been
/// taken: feature, value, start, weight, disable, map or ignore.
void read_declaration(const Token& keyword, Tokens& tokens, Draft& draft);

/// Reads `error`, `warning` or `note`.
Severity read_severity(Tokens& tokens);

/// Whether `pattern NAME`, `keep`, `order` or `severity` starts the statement. These are no
/// keywords, but a construction never starts with two bare names, and has no name after its title.
bool is_at_worded_declaration(const Tokens& tokens);
void read_worded_declaration(Tokens& tokens, Draft& draft);

/// `where` and `help` are for the error if there is none.
Token take_opening_brace(Tokens& tokens, std::string_view where, const std::string& help);

/// Calls `read_statement` up to the brace that closes `brace`. `is_outside` tells a statement that
/// cannot be in the block, so that a forgotten brace costs one message and not one for each line.
void read_block(Tokens& tokens, const std::optional<Token>& brace,
                const std::function<void()>& read_statement,
                const std::function<bool()>& is_outside);

/// After a fault, skips the rest of the statement, with the block that it opens if it does.
void skip_faulty_statement(Tokens& tokens);

}  // namespace pg
