#include "treebank/brackets/escapes.hpp"

#include "support/unicode.hpp"

namespace pg {
namespace {

/// Appends the character of a `\u{HEX}` at the start of `text`, and returns its length, or 0.
std::size_t read_code_point_escape(std::string_view text, std::string& out) {
  constexpr std::string_view opening = "\\u{";
  constexpr std::size_t longest = opening.size() + 7;
  const std::size_t close = text.substr(0, longest).find('}');
  if (!text.starts_with(opening) || close == std::string_view::npos) {
    return 0;
  }
  if (close > opening.size()) {
    const auto value = parse_code_point(text.substr(opening.size(), close - opening.size()), 16);
    if (!value) {
      return 0;
    }
    append_utf8(out, *value);
  }
  return close + 1;
}

bool is_plain_space(std::string_view text, std::size_t at, Setting setting) {
  if (setting == Setting::word) {
    return at > 0 && at + 1 < text.size() && text[at - 1] != ' ';
  }
  return setting == Setting::quotes;
}

/// A backslash can stay single before the few characters that treebanks put after it.
bool is_plain_backslash(std::string_view text, std::size_t at) {
  return at + 1 < text.size() && (text[at + 1] == '/' || text[at + 1] == '*');
}

}  // namespace

std::string unescape(std::string_view written, Setting setting) {
  std::string text;
  while (!written.empty()) {
    const bool escaped_quote = setting == Setting::quotes && written.starts_with("\\\"");
    std::size_t taken = escaped_quote ? 2 : unit_size(written, 0);
    if (const std::size_t size = written[0] == '\\' ? read_code_point_escape(written, text) : 0) {
      taken = size;
    } else {
      text += written[taken - 1];
    }
    written.remove_prefix(taken);
  }
  return to_nfc(text);
}

void append_escaped(std::string& out, std::string_view text, Setting setting) {
  if (text.empty() && setting != Setting::quotes) {
    out += "\\u{}";
  }
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint next = first_code_point(text.substr(at));
    const char32_t value = next.value;
    // A reader takes a no-break space for a space, and drops a byte-order mark.
    const bool invisible = is_control(value) || value == 0xA0 || value == byte_order_mark;
    if (invisible || (value == ' ' && !is_plain_space(text, at, setting))) {
      out += spelled_code_point(value);
    } else {
      if (value == '(' || value == ')' || (value == '\\' && !is_plain_backslash(text, at)) ||
          (value == '"' && setting == Setting::quotes)) {
        out += '\\';
      }
      append_utf8(out, value);
    }
    at += next.size;
  }
}

}  // namespace pg
