#pragma once

// Brackets have four escapes: `\(`, `\)`, `\\` and `\u{HEX}`, where `\u{}` is nothing. Any other
// backslash is itself, since the Penn Treebank is full of words like `1\/2`.

#include <algorithm>
#include <string>
#include <string_view>

namespace pg {

inline bool is_bracket(char byte) {
  return byte == '(' || byte == ')';
}

/// Whether a backslash takes this byte with it, so that the byte has no part in the structure.
inline bool is_escapable(char byte) {
  return is_bracket(byte) || byte == '\\';
}

/// The length of the unit at `at`: 2 for an escaped bracket or backslash, else 1.
inline std::size_t unit_size(std::string_view text, std::size_t at) {
  return text[at] == '\\' && at + 1 < text.size() && is_escapable(text[at + 1]) ? 2 : 1;
}

/// Whether an odd number of backslashes precedes the offset `at`.
inline bool is_escaped(std::string_view text, std::size_t at) {
  // Where all before it are backslashes, npos + 1 is 0.
  return at > 0 && (at - (text.find_last_not_of('\\', at - 1) + 1)) % 2 == 1;
}

/// The first of `stops` from `at` on that is not escaped, or the text's size.
inline std::size_t find_unescaped(std::string_view text, std::string_view stops, std::size_t at) {
  while (at < text.size() && std::ranges::find(stops, text[at]) == stops.end()) {
    at += unit_size(text, at);
  }
  return at;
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
