#include "rules/syntax/cursor.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {

bool Cursor::take(std::string_view part) {
  const bool found = sees(part);
  offset_ += found ? part.size() : 0;
  return found;
}

std::size_t Cursor::arrow_size() const {
  for (const std::string_view arrow : {"->", "-->", "--->", "→", "⟶"}) {
    if (peek() == arrow.front() && sees(arrow)) {
      return arrow.size();
    }
  }
  return 0;
}

bool Cursor::take_arrow() {
  const std::size_t size = arrow_size();
  offset_ += size;
  return size > 0;
}

std::string Cursor::take_quoted(bool with_escapes) {
  const std::size_t begin = offset_;
  const char mark = peek();
  std::string content;
  for (advance(); peek() != mark; advance()) {
    if (peek() == '\n') {
      throw error_at(place_since(begin), "this quote is not closed on its line",
                     fmt::format("end it with {}", mark));
    }
    if (with_escapes && peek() == '\\' && (peek(1) == '\\' || peek(1) == '"' || peek(1) == '\'')) {
      advance();
    }
    content += peek();
  }
  advance();
  return is_surely_nfc(content) ? content : to_nfc(content);
}

void Cursor::skip_blanks() {
  do {
    while (peek() != '\n' && is_space(peek())) {
      advance();
    }
  } while (take(no_break_space));
}

void Cursor::skip_line() {
  offset_ = std::min(text_.find('\n', offset_), text_.size());
}

bool Cursor::is_first_on_line() const {
  std::size_t at = offset_;
  while (at > 0 && text_[at - 1] != '\n' && is_space(text_[at - 1])) {
    --at;
  }
  return at == 0 || text_[at - 1] == '\n';
}

Place Cursor::place_since(std::size_t begin) {
  std::size_t end = offset_;
  while (end > begin && is_space(text_[end - 1])) {
    --end;
  }
  return {0, begin, end - begin, locator_.at(begin).line};
}

Place Cursor::place_here() {
  return {0, offset_, peek() == '\n' ? 0 : first_code_point(rest()).size,
          locator_.at(offset_).line};
}

Remark Cursor::expected(std::string_view what, std::string help) {
  Place place = place_here();
  if (place.size == 0) {
    return error_at(place,
                    fmt::format("expected {}, but the {} ends", what, at_end() ? "file" : "line"),
                    std::move(help));
  }
  std::size_t word = 0;
  while (word < rest().size() && is_alphanumeric(first_code_point(rest().substr(word)).value)) {
    word += first_code_point(rest().substr(word)).size;
  }
  place.size = std::max(place.size, word);
  return error_at(
      place, fmt::format("expected {}, but found {}", what, quote(rest().substr(0, place.size))),
      std::move(help));
}

void Cursor::check_depth(std::size_t depth) {
  if (depth >= deepest_nesting) {
    throw error_at(place_here(), fmt::format("this is nested more than {} deep", deepest_nesting));
  }
}

Symbol symbol_of(std::string_view name) {
  return is_surely_nfc(name) ? Symbol::of(name) : Symbol::of(to_nfc(name));
}

}  // namespace pg::rules::reader
