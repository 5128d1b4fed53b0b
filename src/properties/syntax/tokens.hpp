#pragma once

#include <exception>
#include <vector>

#include "properties/syntax/errors.hpp"
#include "properties/syntax/lexer.hpp"

namespace pg {

/// The code of an error about a name that is not declared. It is reported once, and not at all
/// where an include has failed.
constexpr std::string_view undeclared_code = "undeclared";

/// Thrown once more than `most_grammar_errors` are sure to be shown, to give up the grammar.
struct AbandonGrammar : std::exception {};

/// Thrown once a fault has been recorded, to give up the statement that it is in.
struct AbandonStatement : std::exception {};

/// The tokens of one file, with the ways of complaining about them.
class Tokens {
 public:
  Tokens(std::string_view text, std::size_t source, std::vector<Remark>& errors);

  const Token& peek() const { return next_; }
  Token peek_second() const { return Lexer(lexer_).next(); }
  Token take();

  bool accept(std::string_view symbol);
  void expect(std::string_view symbol, std::string_view where, std::string help = {});

  /// A name or a string. `what` is said to be expected otherwise.
  Token take_name(std::string_view what, std::string_view help = {});

  /// Skips empty statements, and says whether another one follows in the file.
  bool find_statement();
  bool at_end_of_statement() const;
  void expect_end_of_statement(std::string help = {});

  /// The text from the next token on, for a reader that needs no tokens.
  std::string_view rest() const { return lexer_.text().substr(next_.offset); }

  /// Passes over the first `size` bytes of that, which end with the last of their `lines` newlines.
  void skip_lines(std::size_t size, std::uint64_t lines);

  /// After a fault: skips to the end of the statement, or to a brace.
  void skip_statement();

  /// Whether a "{" comes before the end of the statement.
  bool statement_opens_block() const;

  /// Whether a "}" soon closes the block that the next token is in.
  bool block_closes_ahead() const;

  Place place_of(const Token& token) const;

  /// From `first` through the last token taken.
  Place place_from(const Token& first) const;

  /// Until `stop_transcript`, which returns it, the tokens taken are written down without spaces.
  /// Transcripts may be nested, so each is stopped with what its start has returned.
  std::size_t start_transcript();
  std::string stop_transcript(std::size_t start);

  /// Records a fault, and lets the statement go on.
  void report(const Place& place, std::string message, std::string help = {});
  void report_undeclared(const Place& place, std::string message, std::string help);
  [[noreturn]] void fail(const Place& place, std::string message, std::string help = {});

  /// "expected `what`, found ...", at the next token.
  [[noreturn]] void fail_expected(std::string_view what, std::string help = {});

 private:
  Lexer lexer_;
  Token next_;
  std::size_t source_;
  std::size_t taken_end_ = 0;
  bool took_separator_ = false;
  std::vector<Remark>& errors_;
  std::string transcript_;
  std::size_t transcripts_ = 0;
};

/// How an error names the token that it found.
std::string token_in_words(const Token& token);

/// A positive decimal, for `weight` and `@weight`.
double read_weight(Tokens& tokens);

}  // namespace pg
