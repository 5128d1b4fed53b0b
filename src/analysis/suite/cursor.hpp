#pragma once

#include <optional>
#include <string_view>

#include "analysis/suite/suite.hpp"
#include "properties/syntax/lexer.hpp"

namespace pg {

/// Moves through a suite's text. Outside trees its tokens are those of a grammar. Inside a tree
/// `#` and `"` are words like any other, so a tree is measured by its brackets alone.
class SuiteCursor {
 public:
  struct TreeExtent {
    std::size_t end = 0;
    bool is_closed = false;
  };

  explicit SuiteCursor(std::string_view text);

  /// The suite's text, in which a reader of brackets finds no comment: inside a suite's trees, the
  /// marks of comments are words. Its offsets are the suite's.
  std::string_view text_of_trees() const { return text_of_trees_; }

  /// Goes to the first token of the next statement, and returns false if there is none.
  bool find_statement();

  Token peek() const { return token_at(at_); }
  Token take();

  /// The next token, on this line or a later one.
  Token peek_past_lines() const;

  /// Makes a token that was peeked the next one.
  void move_to(const Token& token) { at_ = token.offset; }

  /// Takes the tree that the next token opens. One that is never closed stops short of the next
  /// statement, so that it costs only its own test.
  TreeExtent take_tree();

  /// Gives up on the statement, with the lines that look like its continuation.
  void skip_statement();

  /// The end of the last thing taken.
  std::size_t offset() const { return at_; }

  /// Whether this is a keyword that a tree or a string follows.
  bool starts_statement(const Token& token) const;

 private:
  Token token_at(std::size_t offset) const;
  std::size_t end_of_line(std::size_t offset) const;

  /// The first token of a line, unless that is indented further than the statement.
  std::optional<Token> outdented_token(std::size_t line_begin) const;
  std::size_t end_of_faulty_statement(std::size_t offset) const;

  std::string_view text_;
  std::string text_of_trees_;
  std::size_t at_ = 0;
  std::size_t indent_ = 0;  ///< of the statement
};

std::optional<Statement::Keyword> suite_keyword(std::string_view name);

inline bool ends_line(const Token& token) {
  return token.type == Token::Type::end_of_line || token.type == Token::Type::end_of_file;
}

inline bool starts_example(const Token& token) {
  return token.is_symbol("(") || token.written.starts_with('"');
}

}  // namespace pg
