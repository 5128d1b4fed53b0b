#include "support/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdlib>
#include <memory>

#include <fmt/core.h>
#include <utf8proc.h>

#include "support/byte_block.hpp"
#include "support/escaping.hpp"

namespace pg {
namespace {

utf8proc_int32_t to_utf8proc(char32_t value) {
  return static_cast<utf8proc_int32_t>(value);
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Common ranges whose characters neither decompose for good nor combine with what precedes them.
bool is_stable_under_nfc(char32_t value) {
  const bool latin = value < 0x300;
  const bool greek_or_cyrillic = value >= 0x388 && value <= 0x482;
  const bool punctuation = value >= 0x2010 && value <= 0x20CF;
  const bool han = value >= 0x4E00 && value <= 0x9FFF;
  const bool hangul = value >= 0xAC00 && value <= 0xD7A3;
  return latin || greek_or_cyrillic || punctuation || han || hangul;
}

bool is_cased(char32_t value) {
  const utf8proc_category_t category = utf8proc_category(to_utf8proc(value));
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT;
}

std::size_t width_of(char32_t value) {
  if (value < 0x7F) {
    return 1;
  }
  // utf8proc gives spacing marks, such as Indic vowel signs, no width; terminals give them one.
  if (utf8proc_category(to_utf8proc(value)) == UTF8PROC_CATEGORY_MC) {
    return 1;
  }
  return static_cast<std::size_t>(utf8proc_charwidth(to_utf8proc(value)));
}

}  // namespace

CodePoint first_code_point(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return {lead, 1, true};
  }
  utf8proc_int32_t value = 0;
  const auto available = static_cast<utf8proc_ssize_t>(std::min<std::size_t>(text.size(), 4));
  const utf8proc_ssize_t size = utf8proc_iterate(bytes_of(text), available, &value);
  if (size <= 0) {
    return {};
  }
  return {static_cast<char32_t>(value), static_cast<std::size_t>(size), true};
}

std::optional<char32_t> parse_code_point(std::string_view digits, int base) {
  std::uint32_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  const bool is_valid =
      error == std::errc() && stop == end && utf8proc_codepoint_valid(to_utf8proc(value));
  return is_valid ? std::optional<char32_t>(value) : std::nullopt;
}

bool is_utf8(std::string_view text) {
  return utf8proc_decompose(bytes_of(text), std::ssize(text), nullptr, 0, UTF8PROC_STABLE) >= 0;
}

void append_utf8(std::string& out, char32_t value) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(to_utf8proc(value), bytes.data());
  out.append(bytes.begin(), bytes.begin() + size);
}

std::u32string code_points_of(std::string_view text) {
  std::u32string values;
  while (!text.empty()) {
    values += take_code_point(text);
  }
  return values;
}

std::size_t count_code_points(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation_byte));
}

bool is_surely_nfc(std::string_view text) {
  // The first combining mark, U+0300, starts with this byte.
  constexpr unsigned char first_doubtful_byte = 0xCC;
  const auto is_stable_at = [text](std::size_t at) {
    return static_cast<unsigned char>(text[at]) < first_doubtful_byte ||
           is_stable_under_nfc(first_code_point(text.substr(at)).value);
  };
  bool is_stable = true;
  if (text.size() < bytes_per_block) {
    for (std::size_t at = 0; at < text.size() && is_stable; ++at) {
      is_stable = is_stable_at(at);
    }
    return is_stable;
  }
  with_vectors([&]<class Block>() {
    for_each_block<Block>(text, [&](const Block& block, std::size_t offset) {
      ByteMask doubtful = block.between(first_doubtful_byte, 0xFF);
      for (; doubtful != 0 && is_stable; doubtful &= doubtful - 1) {
        is_stable = is_stable_at(offset + static_cast<std::size_t>(std::countr_zero(doubtful)));
      }
    });
  });
  return is_stable;
}

std::string to_nfc(std::string_view text) {
  if (is_surely_nfc(text)) {
    return std::string(text);
  }
  utf8proc_uint8_t* composed = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &composed,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(composed, &std::free);
  if (size < 0) {
    return std::string(text);
  }
  return {composed, composed + size};
}

std::string to_lower(std::string_view text) {
  constexpr char32_t capital_sigma = 0x3A3;
  constexpr char32_t final_sigma = 0x3C2;
  std::string lower;
  char32_t previous = 0;
  while (!text.empty()) {
    const char32_t next = take_code_point(text);
    if (next < 0x80) {
      lower += static_cast<char>(next >= 'A' && next <= 'Z' ? next - 'A' + 'a' : next);
    } else if (next == capital_sigma && is_cased(previous) &&
               (text.empty() || !is_cased(first_code_point(text).value))) {
      append_utf8(lower, final_sigma);
    } else {
      append_utf8(lower, static_cast<char32_t>(utf8proc_tolower(to_utf8proc(next))));
    }
    previous = next;
  }
  return lower;
}

std::string capitalize(std::string_view text) {
  std::string capitalized;
  if (!text.empty()) {
    const char32_t first = take_code_point(text);
    append_utf8(capitalized, static_cast<char32_t>(utf8proc_totitle(to_utf8proc(first))));
  }
  return capitalized.append(text);
}

bool is_alphanumeric(char32_t value) {
  const utf8proc_category_t category = utf8proc_category(to_utf8proc(value));
  const bool joiner = value == 0x200C || value == 0x200D;  // part of Persian and Indic spelling
  return joiner || (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO);
}

bool is_control(char32_t value) {
  const bool c0_or_c1 = value < 0x20 || (value >= 0x7F && value <= 0x9F);
  const bool separator_or_override = value >= 0x2028 && value <= 0x202E;
  const bool isolate = value >= 0x2066 && value <= 0x2069;
  return c0_or_c1 || separator_or_override || isolate;
}

std::string spelled_code_point(char32_t value) {
  return fmt::format("\\u{{{:X}}}", static_cast<unsigned>(value));
}

void append_printable(std::string& out, std::string_view text) {
  append_escaped(out, text, [&](char32_t value) {
    if (value == '\t') {
      out += "\\t";
    } else if (value == '\n') {
      out += "\\n";
    } else if (is_control(value)) {
      out += spelled_code_point(value);
    } else {
      append_utf8(out, value);
    }
  });
}

std::string printable(std::string_view text) {
  std::string out;
  append_printable(out, text);
  return out;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = count_plain_bytes(text);
  text.remove_prefix(width);
  while (!text.empty()) {
    width += width_of(take_code_point(text));
  }
  return width;
}

std::string shorten(std::string_view text, std::size_t width) {
  // No character has more columns than bytes.
  if (text.size() <= width) {
    return std::string(text);
  }
  std::size_t used = 0;
  std::size_t fits_with_ellipsis = 0;
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint next = first_code_point(text.substr(at));
    at += next.size;
    used += width_of(next.value);
    if (used > width) {
      return std::string(text.substr(0, fits_with_ellipsis)) + "…";
    }
    if (used < width) {
      fits_with_ellipsis = at;
    }
  }
  return std::string(text);
}

}  // namespace pg
