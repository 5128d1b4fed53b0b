#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/lexicon.hpp"

namespace pg {

/// The parts of a text between spaces, of which no-break and thin spaces are some.
std::vector<std::string_view> split_at_spaces(std::string_view text);

/// Splits at spaces, after an elided form that the lexicon has, and around punctuation. What the
/// lexicon has whole stays whole. The words are views of the text.
std::vector<std::string_view> split_words(std::string_view text, const Lexicon& lexicon);

/// A word in NFC, with the apostrophe that the lexicon uses for it.
std::string form_of(std::string_view word, const Lexicon& lexicon);

}  // namespace pg
