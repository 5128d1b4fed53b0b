#include "analysis/suite/cursor.hpp"

#include "support/strings.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/comments.hpp"

namespace pg {

SuiteCursor::SuiteCursor(std::string_view text) : text_(text), text_of_trees_(text) {
  // A vertical tab separates words, but no comment starts after one.
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (comment_size_in_tree(text_of_trees_, at) > 0) {
      text_of_trees_[at - 1] = '\v';
    }
  }
}

std::optional<Statement::Keyword> suite_keyword(std::string_view name) {
  for (std::size_t index = 0; index < Statement::keywords.size(); ++index) {
    if (Statement::keywords.at(index) == name) {
      return static_cast<Statement::Keyword>(index);
    }
  }
  return std::nullopt;
}

Token SuiteCursor::token_at(std::size_t offset) const {
  Token token = Lexer(text_.substr(offset)).next();
  token.offset += offset;
  return token;
}

std::size_t SuiteCursor::end_of_line(std::size_t offset) const {
  return offset + line_at(text_, offset).size();
}

Token SuiteCursor::take() {
  Token token = peek();
  at_ = token.offset + token.written.size();
  return token;
}

Token SuiteCursor::peek_past_lines() const {
  Token token = peek();
  while (token.type == Token::Type::end_of_line) {
    token = token_at(token.offset + 1);
  }
  return token;
}

bool SuiteCursor::find_statement() {
  const Token first = peek_past_lines();
  move_to(first);
  indent_ = at_ - (text_.substr(0, at_).rfind('\n') + 1);
  return first.type != Token::Type::end_of_file;
}

bool SuiteCursor::starts_statement(const Token& token) const {
  return token.type == Token::Type::name && suite_keyword(token.text) &&
         starts_example(token_at(token.offset + token.written.size()));
}

std::optional<Token> SuiteCursor::outdented_token(std::size_t line_begin) const {
  const Token first = token_at(line_begin);
  if (first.offset - line_begin > indent_) {
    return std::nullopt;
  }
  return first;
}

SuiteCursor::TreeExtent SuiteCursor::take_tree() {
  const std::size_t begin = peek().offset;
  Balance balance(begin);
  for (std::size_t from = begin; from < text_.size();) {
    if (const auto first = outdented_token(from); first && starts_statement(*first)) {
      break;
    }
    from = end_of_line(from) + 1;
    balance.scan(text_of_trees().substr(0, from), SIZE_MAX);
    if (balance.closed()) {
      at_ = balance.end();
      return {at_, true};
    }
  }
  at_ = end_of_faulty_statement(begin);
  return {at_, false};
}

std::size_t SuiteCursor::end_of_faulty_statement(std::size_t offset) const {
  std::size_t end = end_of_line(offset);
  for (std::size_t line = end + 1; line < text_.size(); line = end_of_line(line) + 1) {
    const std::optional<Token> first = outdented_token(line);
    if (first && first->type == Token::Type::name && !first->is_word("violates")) {
      break;
    }
    if (!ends_line(token_at(line))) {
      end = end_of_line(line);
    }
  }
  return end;
}

void SuiteCursor::skip_statement() {
  at_ = end_of_faulty_statement(at_);
}

}  // namespace pg
