#include "support/strings.hpp"

#include <charconv>
#include <memory>

#include <fmt/format.h>

#include "support/unicode.hpp"

namespace pg {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (text.find(separator) != std::string_view::npos) {
    parts.push_back(take_until(text, separator));
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string_view> split_fields(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> fields;
  std::size_t begin = text.find_first_not_of(separators);
  while (begin != std::string_view::npos) {
    const std::size_t end = text.find_first_of(separators, begin);
    fields.push_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(separators, end);
  }
  return fields;
}

std::optional<std::uint64_t> parse_hexadecimal(std::string_view text) {
  std::uint64_t value = 0;
  const char* const end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, value, 16);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::string list_in_words(const std::vector<std::string>& parts, std::string_view conjunction) {
  if (parts.size() < 2) {
    return join(parts, "");
  }
  return fmt::format("{} {} {}", fmt::join(parts.begin(), parts.end() - 1, ", "), conjunction,
                     parts.back());
}

std::string with_commas(std::uint64_t number) {
  return fmt::to_string(fmt::group_digits(number));
}

std::string counted(std::uint64_t number, std::string_view noun, std::string_view plural) {
  std::string phrase = with_commas(number) + ' ';
  if (number == 1) {
    return phrase.append(noun);
  }
  return plural.empty() ? phrase.append(noun).append("s") : phrase.append(plural);
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  return fmt::format("\"{}\"", shorten(text, longest));
}

}  // namespace pg
