#include "properties/syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "properties/grammar/kind.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

struct Spelling {
  std::string_view written;
  std::string_view symbol;
};

// Besides the operators of the kinds. The last but one is ⇎ decomposed.
constexpr std::array<Spelling, 9> long_symbols{{
    {"->", "->"},
    {"!=", "!="},
    {"≺", "<"},
    {"⇒", "=>"},
    {"⇎", "><"},
    {"⇝", "~"},
    {"→", "->"},
    {"\u21D4\u0338", "><"},
    {"⊔", "|"},
}};

constexpr std::string_view short_symbols = "{}[](),|;:=!?@";

constexpr std::array<std::string_view, 9> declarations{
    "include", "disable", "feature", "value", "start", "weight", "map", "ignore", "lexicon"};

/// The length of the character that starts `text` if a name may hold it, and else 0.
std::size_t name_character_size(std::string_view text) {
  if (text.empty()) {
    return 0;
  }
  const char byte = text.front();
  if (static_cast<unsigned char>(byte) >= 0x80) {
    const CodePoint next = first_code_point(text);
    return next.value == U'’' || is_alphanumeric(next.value) ? next.size : 0;
  }
  const bool is_mark = byte == '_' || byte == '+' || byte == '$' || byte == '.' || byte == '\'' ||
                       (byte == '-' && !text.starts_with("->"));
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_digit(byte) || is_mark
             ? 1
             : 0;
}

/// Empty if `text` starts with neither an operator nor one of `long_symbols`.
Spelling longest_symbol_at(std::string_view text) {
  Spelling longest;
  const auto consider = [&](const Spelling& spelling) {
    if (spelling.written.size() > longest.written.size() &&
        spelling.written.front() == text.front() && text.starts_with(spelling.written)) {
      longest = spelling;
    }
  };
  std::ranges::for_each(long_symbols, consider);
  for (const KindInfo& kind : kinds) {
    consider({kind.symbol, kind.symbol});
  }
  return longest;
}

}  // namespace

Token Lexer::next() {
  line_goes_on_ = line_goes_on_ && !statement_ends_anyway();
  return read_token();
}

void Lexer::move_to(std::size_t offset, std::uint64_t line) {
  at_ = offset;
  line_ = line;
  line_goes_on_ = line_has_token_ = follows_equals_ = false;
}

/// So that a stray separator is blamed on its own line, and does not swallow the next statement.
bool Lexer::statement_ends_anyway() const {
  Lexer ahead = *this;
  const Token first = ahead.read_token();
  if (first.type != Token::Type::name || first.line == line_) {
    return first.type == Token::Type::end_of_file || first.is_symbol("}");
  }
  const Token second = ahead.read_token();
  return is_keyword(first.text) && second.is_name_or_string() && !second.is_word("from");
}

Token Lexer::read_token() {
  skip_space_and_comments();
  Token token;
  token.offset = at_;
  token.line = line_;
  if (at_ == text_.size()) {
    token.type = Token::Type::end_of_file;
  } else if (text_[at_] == '\n') {
    token.type = Token::Type::end_of_line;
    ++at_;
    ++line_;
  } else if (text_[at_] == '"') {
    read_string(token);
  } else if (text_[at_] == '/' && follows_equals_) {
    read_regex(token);
  } else if (name_character_size(text_.substr(at_)) > 0) {
    read_name(token);
  } else {
    read_symbol(token);
  }
  token.written = text_.substr(token.offset, at_ - token.offset);
  line_has_token_ = token.type != Token::Type::end_of_line;
  follows_equals_ = token.is_symbol("=") || token.is_symbol("!=") || token.is_symbol(":");
  line_goes_on_ = token.is_symbol(",") || token.is_symbol("|");
  return token;
}

void Lexer::skip_space_and_comments() {
  while (at_ < text_.size()) {
    if (text_[at_] == '#') {
      at_ += line_at(text_, at_).size();
    } else if (text_[at_] == '\n' && (line_goes_on_ || (line_has_token_ && annotation_follows()))) {
      line_goes_on_ = true;
      ++at_;
      ++line_;
    } else if (text_[at_] != '\n' && is_space(text_[at_])) {
      ++at_;
    } else if (text_.substr(at_).starts_with(no_break_space)) {
      at_ += no_break_space.size();
    } else {
      return;
    }
  }
}

bool Lexer::annotation_follows() const {
  Lexer ahead = *this;
  ahead.line_goes_on_ = true;
  ahead.skip_space_and_comments();
  return text_.substr(ahead.at_).starts_with('@');
}

void Lexer::read_name(Token& token) {
  at_ += name_size(text_.substr(at_));
  token.type = Token::Type::name;
  token.text = to_nfc(text_.substr(token.offset, at_ - token.offset));
}

void Lexer::read_string(Token& token) {
  std::string content;
  for (++at_; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
    const std::string_view rest = text_.substr(at_);
    if (rest.front() == '"') {
      ++at_;
      token.type = Token::Type::string;
      token.text = to_nfc(content);
      return;
    }
    at_ += rest.starts_with("\\\"") || rest.starts_with("\\\\") ? 1 : 0;
    content += text_[at_];
  }
  // A brace that ends the line is more likely the block's than the string's.
  const std::string_view unclosed = trim(text_.substr(token.offset, at_ - token.offset));
  if (unclosed.ends_with('{') || unclosed.ends_with('}')) {
    at_ = token.offset + trim(unclosed.substr(0, unclosed.size() - 1)).size();
  }
  token.type = Token::Type::invalid;
  token.text = "a string with no closing quote";
}

/// `\/` stays as it is, since it is a slash to RE2 too.
void Lexer::read_regex(Token& token) {
  const std::string_view line = line_at(text_, at_);
  for (std::size_t end = 1; end < line.size(); end += line[end] == '\\' ? 2 : 1) {
    if (line[end] == '/') {
      at_ += end + 1;
      token.type = Token::Type::regex;
      token.text = to_nfc(line.substr(1, end - 1));
      return;
    }
  }
  at_ +=
      trim(line).ends_with('}') || trim(line).ends_with('{') ? trim(line).size() - 1 : line.size();
  token.type = Token::Type::invalid;
  token.text = "a regular expression with no closing slash";
}

void Lexer::read_symbol(Token& token) {
  const std::string_view rest = text_.substr(at_);
  token.type = Token::Type::symbol;
  if (const Spelling spelling = longest_symbol_at(rest); !spelling.written.empty()) {
    token.text = spelling.symbol;
    at_ += spelling.written.size();
    return;
  }
  const CodePoint next = first_code_point(rest);
  at_ += next.size;
  token.text = rest.substr(0, next.size);
  if (!contains(short_symbols, token.text)) {
    token.type = Token::Type::invalid;
    token.text = next.value < 0x80 ? quote(token.text)
                                   : fmt::format("{} (U+{:04X})", quote(token.text),
                                                 static_cast<unsigned>(next.value));
  }
}

std::size_t name_size(std::string_view text) {
  std::size_t size = 0;
  while (const std::size_t next = name_character_size(text.substr(size))) {
    size += next;
  }
  return size;
}

bool starts_declaration(std::string_view name) {
  return std::ranges::find(declarations, name) != declarations.end();
}

bool starts_property(std::string_view name) {
  return kind_named(name) || name == "project";
}

std::optional<std::string> nearest_declaration(std::string_view name) {
  return nearest_spelling(name, {declarations.begin(), declarations.end()});
}

bool is_keyword(std::string_view name) {
  // Stored grammars may have a category `restriction`.
  return starts_declaration(name) ||
         (starts_property(name) && name != info(Kind::restriction).name) || name == "from" ||
         name == "none";
}

}  // namespace pg
