#include "properties/syntax/tokens.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// `help` is what the place in the statement suggests, if anything.
std::string help_for_invalid(const Token& token, const std::string& help) {
  if (token.written.starts_with('"')) {
    return R"(end it with " on the same line; inside it, write \" and \\)";
  }
  if (token.written.size() > 1 && token.written.starts_with('/')) {
    return R"(end it with / on the same line, and write \/ for a slash in it; a value goes in quotes)";
  }
  if (contains("“”„«»", token.written)) {
    return "write straight double quotes: \"";
  }
  if (is_control(first_code_point(token.written).value)) {
    return "remove this control character, and save the grammar as plain text";
  }
  if (!help.empty()) {
    return help;
  }
  if (token.written == "/" || token.written == "%") {
    return "a comment starts with #, and a name with this character goes in double quotes";
  }
  return "a name holds letters, digits and _ - + $ . ' alone; put anything else in double quotes";
}

bool ends_statement(const Token& token) {
  return token.type == Token::Type::end_of_line || token.type == Token::Type::end_of_file ||
         token.is_symbol(";") || token.is_symbol("}");
}

}  // namespace

Tokens::Tokens(std::string_view text, std::size_t source, std::vector<Remark>& errors)
    : lexer_(text), next_(lexer_.next()), source_(source), errors_(errors) {}

Token Tokens::take() {
  Token taken = std::exchange(next_, lexer_.next());
  taken_end_ = taken.offset + taken.written.size();
  took_separator_ = taken.is_symbol(",") || taken.is_symbol("|");
  if (transcripts_ > 0) {
    const bool is_delimited = taken.type == Token::Type::string || taken.type == Token::Type::regex;
    transcript_ += is_delimited ? to_nfc(taken.written) : taken.text;
  }
  return taken;
}

bool Tokens::accept(std::string_view symbol) {
  if (!next_.is_symbol(symbol)) {
    return false;
  }
  take();
  return true;
}

void Tokens::expect(std::string_view symbol, std::string_view where, std::string help) {
  if (!accept(symbol)) {
    fail_expected(fmt::format("\"{}\" {}", symbol, where), std::move(help));
  }
}

Token Tokens::take_name(std::string_view what, std::string_view help) {
  if (!next_.is_name_or_string()) {
    fail_expected(what, std::string(help));
  }
  return take();
}

bool Tokens::find_statement() {
  while (next_.type == Token::Type::end_of_line || next_.is_symbol(";")) {
    take();
  }
  return next_.type != Token::Type::end_of_file;
}

bool Tokens::at_end_of_statement() const {
  return ends_statement(next_);
}

void Tokens::expect_end_of_statement(std::string help) {
  if (!at_end_of_statement()) {
    fail_expected("the end of the statement", std::move(help));
  }
}

void Tokens::skip_lines(std::size_t size, std::uint64_t lines) {
  taken_end_ = next_.offset + size;
  took_separator_ = false;
  lexer_.move_to(taken_end_, next_.line + lines);
  next_ = lexer_.next();
}

void Tokens::skip_statement() {
  transcripts_ = 0;
  while (!at_end_of_statement() && !next_.is_symbol("{")) {
    take();
  }
}

bool Tokens::statement_opens_block() const {
  Lexer ahead = lexer_;
  Token token = next_;
  while (!ends_statement(token) && !token.is_symbol("{")) {
    token = ahead.next();
  }
  return token.is_symbol("{");
}

bool Tokens::block_closes_ahead() const {
  // The bound keeps a file with very many faults linear.
  constexpr int farthest = 1000;
  Lexer ahead = lexer_;
  Token token = next_;
  int depth = 1;
  for (int seen = 0; seen < farthest && depth > 0; ++seen) {
    depth += token.is_symbol("{") ? 1 : 0;
    depth -= token.is_symbol("}") ? 1 : 0;
    token = ahead.next();
  }
  return depth == 0;
}

Place Tokens::place_of(const Token& token) const {
  return {source_, token.offset, token.written.size(), token.line};
}

Place Tokens::place_from(const Token& first) const {
  return {source_, first.offset, taken_end_ - first.offset, first.line};
}

std::size_t Tokens::start_transcript() {
  if (transcripts_++ == 0) {
    transcript_.clear();
  }
  return transcript_.size();
}

std::string Tokens::stop_transcript(std::size_t start) {
  --transcripts_;
  return transcript_.substr(start);
}

void Tokens::report(const Place& place, std::string message, std::string help) {
  errors_.push_back(error_at(place, std::move(message), std::move(help)));
  if (std::cmp_greater(std::ranges::count(errors_, std::string(), &Remark::code),
                       most_grammar_errors)) {
    throw AbandonGrammar();
  }
}

void Tokens::report_undeclared(const Place& place, std::string message, std::string help) {
  errors_.emplace_back(error_at(place, std::move(message), std::move(help))).code = undeclared_code;
}

void Tokens::fail(const Place& place, std::string message, std::string help) {
  report(place, std::move(message), std::move(help));
  throw AbandonStatement();
}

void Tokens::fail_expected(std::string_view what, std::string help) {
  if (next_.type == Token::Type::invalid) {
    help = help_for_invalid(next_, help);
  } else if (took_separator_ && at_end_of_statement()) {
    help = R"(remove the "," or "|" before it, or add what is missing)";
  }
  fail(place_of(next_), fmt::format("expected {}, found {}", what, token_in_words(next_)),
       std::move(help));
}

std::string token_in_words(const Token& token) {
  switch (token.type) {
    case Token::Type::end_of_file:
      return "the end of the file";
    case Token::Type::end_of_line:
      return "the end of the line";
    case Token::Type::invalid:
      return token.text;
    case Token::Type::string:
      return "the string " + quote(token.text);
    case Token::Type::regex:
      return "the regular expression " + std::string(token.written);
    case Token::Type::name:
    case Token::Type::symbol:
      break;
  }
  return quote(token.written);
}

double read_weight(Tokens& tokens) {
  // Sums of weights over any treebank then stay far inside the range of a double.
  constexpr double heaviest = 1e15;
  const std::string& text = tokens.peek().text;
  const char* end = text.data() + text.size();
  double weight = 0;
  const bool is_number =
      tokens.peek().type == Token::Type::name &&
      std::from_chars(text.data(), end, weight, std::chars_format::fixed).ptr == end;
  if (!is_number || !(weight > 0 && weight <= heaviest)) {
    tokens.fail_expected("a weight", "a weight is a positive decimal, such as 2 or 0.5");
  }
  const Token number = tokens.take();
  if (tokens.peek().is_symbol(",")) {
    tokens.fail(tokens.place_from(number), "a weight cannot be followed by a comma",
                "write a decimal with a point, as in 1.5");
  }
  return weight;
}

}  // namespace pg
