#pragma once

// Brackets have four escapes: `\(`, `\)`, `\\` and `\u{HEX}`, where `\u{}` is nothing. Any other
// backslash is itself, since the Penn Treebank is full of words like `1\/2`.

#include <string>
#include <string_view>

namespace pg {

/// Whether a backslash takes this byte with it, so that the byte has no part in the structure.
inline bool is_escapable(char byte) {
  return byte == '(' || byte == ')' || byte == '\\';
}

/// The length of the unit at `at`: 2 for an escaped bracket or backslash, else 1.
inline std::size_t unit_size(std::string_view text, std::size_t at) {
  return text[at] == '\\' && at + 1 < text.size() && is_escapable(text[at + 1]) ? 2 : 1;
}

/// Where a text stands decides what must be escaped.
enum class Setting {
  category,
  word,    ///< single spaces between its parts stay
  quotes,  ///< all spaces stay, and `\"` is an escape too
};

std::string unescape(std::string_view written, Setting setting);
void append_escaped(std::string& out, std::string_view text, Setting setting);

}  // namespace pg
