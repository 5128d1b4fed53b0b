#pragma once

// Puts patterns into the terms of a dependency treebank, which has words and relations but no
// phrases.

#include <string>

#include "model/pattern.hpp"

namespace pg::dependency_terms {

/// "nsubj or csubj", "DET with Number=Sing", or "word that depends on VERB".
std::string words_matching(const Pattern& pattern);

/// What a condition asks of a word, after "must". `is_leaf` says which of its two nodes was tested.
std::string demand(const Condition& condition, bool is_leaf);

/// "depends on X" for "depend on X", and "is not X" for "not be X".
std::string as_statement(std::string_view demand);

/// Whether it asks for the word itself and not for its phrase, as far as the pattern shows.
bool asks_for_leaf(const AvmExpression& alternative);
bool asks_for_leaf(const Pattern& pattern);

}  // namespace pg::dependency_terms
