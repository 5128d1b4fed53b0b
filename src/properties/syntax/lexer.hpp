#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace pg {

struct Token {
  enum class Type { name, string, regex, symbol, end_of_line, end_of_file, invalid };

  Type type = Type::end_of_file;
  /// A name, or the content of a string or a regular expression, in NFC; a symbol in ASCII; what is
  /// wrong with an invalid token.
  std::string text;
  std::string_view written;
  std::size_t offset = 0;
  std::uint64_t line = 1;

  bool is_symbol(std::string_view symbol) const {
    return type == Type::symbol && symbol.starts_with(text.front()) && text == symbol;
  }
  bool is_word(std::string_view word) const { return type == Type::name && text == word; }
  bool is_name_or_string() const { return type == Type::name || type == Type::string; }
};

/// The tokens of the grammar language. A line that ends in `,` or `|` goes on, unless what follows
/// cannot continue it. So does one before a line that starts with `@`.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Token next();

  std::string_view text() const { return text_; }

  /// Goes on from the start of a line.
  void move_to(std::size_t offset, std::uint64_t line);

 private:
  Token read_token();
  bool statement_ends_anyway() const;
  void skip_space_and_comments();
  void read_name(Token& token);
  void read_string(Token& token);
  void read_regex(Token& token);
  void read_symbol(Token& token);
  bool annotation_follows() const;

  std::string_view text_;
  std::size_t at_ = 0;
  std::uint64_t line_ = 1;
  bool line_goes_on_ = false;
  bool line_has_token_ = false;
  bool follows_equals_ = false;
};

/// The length of the name that starts `text`; 0 if none does.
std::size_t name_size(std::string_view text);

/// Whether a category with this name must be written in quotes, since it is part of the language.
bool is_keyword(std::string_view name);

/// Whether a statement that starts with this name belongs outside the constructions.
bool starts_declaration(std::string_view name);

/// Whether it belongs inside one: a kind of property, or `project`.
bool starts_property(std::string_view name);

/// The declaration that a name most likely misspells.
std::optional<std::string> nearest_declaration(std::string_view name);

}  // namespace pg
