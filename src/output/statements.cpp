#include "output/statements.hpp"

#include <algorithm>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

std::string statement_at(const Grammar& grammar, const Place& place) {
  const std::string_view text = grammar.sources[place.source].text;
  const std::size_t begin = text.substr(0, place.offset).rfind('\n') + 1;
  std::size_t end = place.offset + place.size;
  for (bool quoted = false; end < text.size() && text[end] != '\n'; ++end) {
    if (!quoted && (text[end] == '@' || text[end] == '#')) {
      break;
    }
    quoted = quoted != (text[end] == '"');
    end += quoted && text[end] == '\\' ? 1 : 0;
  }
  const std::string statement = join(split_fields(text.substr(begin, end - begin), " \t\n"), " ");
  // In a construction of one line, the annotations have taken the closing brace with them.
  const bool is_left_open = std::ranges::count(statement, '{') > std::ranges::count(statement, '}');
  return is_left_open && contains(line_at(text, end), "}") ? statement + " }" : statement;
}

std::string rule_line_at(const Grammar& grammar, const Place& place) {
  constexpr std::size_t longest = 200;
  const std::string_view text = grammar.sources[place.source].text;
  const std::string_view line = line_at(text, text.substr(0, place.offset).rfind('\n') + 1);
  return shorten(join(split_fields(line, " \t"), " "), longest);
}

}  // namespace pg
