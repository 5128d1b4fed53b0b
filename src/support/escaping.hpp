#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

/// How many bytes the text starts with that are printable ASCII, and not `Special`.
template <char... Special>
std::size_t count_plain_bytes(std::string_view text) {
  const auto is_plain = [](char byte) {
    return byte >= ' ' && byte <= '~' && ((byte != Special) && ...);
  };
  constexpr std::size_t run = 16;
  std::size_t count = 0;
  for (; text.size() - count >= run; count += run) {
    // No early exit, so that the compiler tests the run with vector instructions.
    std::uint8_t plain = 0;
#pragma GCC unroll 1
    for (std::size_t at = 0; at < run; ++at) {
      plain += static_cast<std::uint8_t>(is_plain(text[count + at]));
    }
    if (plain != run) {
      break;
    }
  }
  while (count < text.size() && is_plain(text[count])) {
    ++count;
  }
  return count;
}

/// Appends a text in some notation. Runs of printable ASCII are copied whole, but for the bytes
/// that are `Special`; `append_other(value)` is called for every other code point.
template <char... Special, class AppendOther>
void append_escaped(std::string& out, std::string_view text, AppendOther append_other) {
  while (true) {
    const std::size_t plain = count_plain_bytes<Special...>(text);
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) {
      return;
    }
    append_other(take_code_point(text));
  }
}

/// Writes some bytes as in a URL.
template <class Test>
std::string percent_encoded(std::string_view text, Test needs_encoding) {
  std::string encoded;
  for (const char byte : text) {
    if (needs_encoding(byte)) {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    } else {
      encoded += byte;
    }
  }
  return encoded;
}

inline std::string percent_decoded(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    const auto byte =
        text[0] == '%' && text.size() > 2 ? parse_hexadecimal(text.substr(1, 2)) : std::nullopt;
    decoded += byte ? static_cast<char>(*byte) : text[0];
    text.remove_prefix(byte ? 3 : 1);
  }
  return decoded;
}

}  // namespace pg
