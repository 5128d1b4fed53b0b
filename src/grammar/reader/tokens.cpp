#include "grammar/reader/tokens.hpp"

#include <charconv>
#include <utility>

#include <fmt/core.h>

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

std::string describe(const Token& token) {
  switch (token.type) {
    case Token::Type::end_of_file:
      return "the end of the file";
    case Token::Type::end_of_line:
      return "the end of the line";
    case Token::Type::invalid:
      return token.text;
    case Token::Type::string:
      return "the string " + quote(token.text);
    case Token::Type::name:
    case Token::Type::symbol:
      break;
  }
  return quote(token.written);
}

std::string help_for_invalid(const Token& token) {
  if (token.written.starts_with('"')) {
    return R"(end it with " on the same line; inside it, write \" and \\)";
  }
  if (contains("“”„«»", token.written)) {
    return "write straight double quotes: \"";
  }
  return "a name holds letters, digits and _ - + $ . ' alone; put anything else in double quotes";
}

bool ends_statement(const Token& token) {
  return token.type == Token::Type::end_of_line || token.type == Token::Type::end_of_file ||
         token.is_symbol(";") || token.is_symbol("}");
}

}  // namespace

Tokens::Tokens(std::string_view text, std::size_t source, std::vector<Fault>& faults)
    : lexer_(text), next_(lexer_.next()), source_(source), faults_(faults) {}

Token Tokens::take() {
  Token taken = std::exchange(next_, lexer_.next());
  taken_end_ = taken.offset + taken.written.size();
  if (transcript_) {
    *transcript_ += taken.type == Token::Type::string ? to_nfc(taken.written) : taken.text;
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

Token Tokens::take_name(std::string_view what) {
  if (!next_.is_name_or_string()) {
    fail_expected(what);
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

void Tokens::skip_statement() {
  transcript_.reset();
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

Place Tokens::place_of(const Token& token) const {
  return {source_, token.offset, token.written.size(), token.line};
}

Place Tokens::place_from(const Token& first) const {
  return {source_, first.offset, taken_end_ - first.offset, first.line};
}

std::string Tokens::stop_transcript() {
  return std::exchange(transcript_, std::nullopt).value_or("");
}

void Tokens::report(const Place& place, std::string message, std::string help) {
  faults_.push_back({place, std::move(message), std::move(help)});
}

void Tokens::fail(const Place& place, std::string message, std::string help) {
  report(place, std::move(message), std::move(help));
  throw AbandonStatement();
}

void Tokens::fail_expected(std::string_view what, std::string help) {
  if (next_.type == Token::Type::invalid && (help.empty() || next_.written.size() > 1)) {
    help = help_for_invalid(next_);
  }
  fail(place_of(next_), fmt::format("expected {}, found {}", what, describe(next_)),
       std::move(help));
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
  tokens.take();
  return weight;
}

}  // namespace pg
