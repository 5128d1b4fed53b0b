#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace pg {

constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t byte_order_mark = 0xFEFF;
constexpr std::string_view no_break_space = "\xC2\xA0";

struct CodePoint {
  char32_t value = replacement_character;
  std::size_t size = 1;
  bool valid = false;
};

/// The first code point of a non-empty text. A byte that starts no valid sequence counts as one
/// invalid code point, so that a loop always advances.
CodePoint first_code_point(std::string_view text);

/// Removes that code point from the text, and returns it.
inline char32_t take_code_point(std::string_view& text) {
  const CodePoint first = first_code_point(text);
  text.remove_prefix(first.size);
  return first.value;
}

/// The character whose number these digits are, if there is one.
std::optional<char32_t> parse_code_point(std::string_view digits, int base);

bool is_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t value);

inline bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::u32string code_points_of(std::string_view text);
std::size_t count_code_points(std::string_view text);

/// A quick test that never wrongly says yes.
bool is_surely_nfc(std::string_view text);
std::string to_nfc(std::string_view text);
std::string to_lower(std::string_view text);

/// With its first letter a capital.
std::string capitalize(std::string_view text);

/// A letter, digit or combining mark of any script.
bool is_alphanumeric(char32_t value);

/// Whether a terminal would obey the character rather than show it.
bool is_control(char32_t value);

/// `\u{1B}`, for a character that cannot be shown.
std::string spelled_code_point(char32_t value);

/// Appends valid UTF-8 in which control characters are spelled out, as `\t` or `\u{1B}`.
void append_printable(std::string& out, std::string_view text);
std::string printable(std::string_view text);

/// The number of terminal columns that a printable text fills.
std::size_t display_width(std::string_view text);

/// Cuts a text to `width` columns, the last of which is then an ellipsis.
std::string shorten(std::string_view text, std::size_t width);

}  // namespace pg
