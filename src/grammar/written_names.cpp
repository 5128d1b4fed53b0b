#include "grammar/written_names.hpp"

#include "grammar/reader/lexer.hpp"
#include "text/diagnostic.hpp"
#include "text/strings.hpp"

namespace pg {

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
  std::string written;
  for (const std::string& atom : value.atoms()) {
    written += written.empty() ? "" : "|";
    written += written_name(atom);
  }
  return written;
}

}  // namespace pg
