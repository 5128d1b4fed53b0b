#include "properties/syntax/written_names.hpp"

#include <algorithm>

#include "properties/syntax/lexer.hpp"
#include "support/diagnostic.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

std::string written_names(const std::vector<std::string>& names, std::string_view separator) {
  std::vector<std::string> written(names.size());
  std::ranges::transform(names, written.begin(), written_name);
  return join(written, separator);
}

}  // namespace

std::string written_name(std::string_view name) {
  const Token token = Lexer(name).next();
  const bool is_bare = token.type == Token::Type::name && token.written == name;
  return is_bare && name != "_" && !is_keyword(name) ? std::string(name) : written_string(name);
}

std::string written_string(std::string_view text) {
  if (text.find_first_of("\r\n") != std::string_view::npos) {
    throw Error(quote(text) + " holds a line break, and so cannot be written in a grammar",
                "take the line break out of the input");
  }
  std::string written = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') {
      written += '\\';
    }
    written += byte;
  }
  return written + '"';
}

std::string written_value(const Value& value) {
  return written_names(value.atoms(), "|");
}

std::string written_alternatives(const std::vector<std::string>& names) {
  return written_names(names, " | ");
}

std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions) {
  return conditions.empty() ? category : category + '[' + join(conditions, ", ") + ']';
}

}  // namespace pg
