#pragma once

#include <string>
#include <string_view>

#include "text/unicode.hpp"

namespace pg {

/// Appends a text in some notation. Runs of printable ASCII are copied whole, but for the bytes
/// that are `Special`; `append_other(value)` is called for every other code point.
template <char... Special, class AppendOther>
void append_escaped(std::string& out, std::string_view text, AppendOther append_other) {
  const auto is_plain = [](char byte) {
    return byte >= ' ' && byte <= '~' && ((byte != Special) && ...);
  };
  while (true) {
    std::size_t plain = 0;
    while (plain < text.size() && is_plain(text[plain])) {
      ++plain;
    }
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) {
      return;
    }
    const CodePoint next = first_code_point(text);
    text.remove_prefix(next.size);
    append_other(next.value);
  }
}

/// `\u{1B}`, for a character that cannot be shown.
std::string spelled_code_point(char32_t value);

}  // namespace pg
