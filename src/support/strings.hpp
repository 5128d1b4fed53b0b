#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

inline bool is_space(char byte) {
  // One test for all six, since a branch between a space and a newline is hard to guess.
  constexpr std::uint64_t spaces = std::uint64_t{1} << ' ' | std::uint64_t{0x1F} << '\t';
  const auto code = static_cast<unsigned char>(byte);
  return code <= ' ' && (spaces >> code & 1U) != 0;
}

inline bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

/// Removes what precedes the first `separator` from `text`, with the separator, and returns it.
inline std::string_view take_until(std::string_view& text, char separator) {
  const std::size_t end = text.find(separator);
  const std::string_view part = text.substr(0, end);
  text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  return part;
}

/// The line that starts at `begin`, without its newline.
inline std::string_view line_at(std::string_view text, std::size_t begin) {
  text.remove_prefix(begin);
  return take_until(text, '\n');
}

/// Every part between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The non-empty parts between runs of any of the `separators`.
std::vector<std::string_view> split_fields(std::string_view text, std::string_view separators);

/// The value of a text that holds only decimal digits, at most nine of them.
inline std::optional<std::uint32_t> parse_index(std::string_view text) {
  if (text.empty() || text.size() > 9) {
    return std::nullopt;
  }
  std::uint32_t value = 0;
  for (const char byte : text) {
    if (!is_digit(byte)) {
      return std::nullopt;
    }
    value = value * 10 + static_cast<std::uint32_t>(byte - '0');
  }
  return value;
}

/// The value of a text that holds only hexadecimal digits, and fits.
std::optional<std::uint64_t> parse_hexadecimal(std::string_view text);

template <class Parts>
std::string join(const Parts& parts, std::string_view separator) {
  std::string joined;
  bool first = true;
  for (const auto& part : parts) {
    if (!first) {
      joined += separator;
    }
    joined += part;
    first = false;
  }
  return joined;
}

template <class Map>
auto keys_of(const Map& map) {
  std::vector<typename Map::key_type> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) {
    keys.push_back(entry.first);
  }
  return keys;
}

/// "a, b or c", for the conjunction "or".
std::string list_in_words(const std::vector<std::string>& parts, std::string_view conjunction);

/// "16,115,076".
std::string with_commas(std::uint64_t number);

/// "1 tree", "4,636 trees". The plural adds an s unless it is given.
std::string counted(std::uint64_t number, std::string_view noun, std::string_view plural = {});

/// A user's text inside a message: in double quotes, and cut if it is long.
std::string quote(std::string_view text);

}  // namespace pg
