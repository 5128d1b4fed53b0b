#include <algorithm>
#include <array>

#include "rules/syntax/patr_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

bool ends_patr_name(std::string_view rest) {
  constexpr std::string_view marks = "<>[](){}=:,;/|\"#%. \t\n\v\f\r";
  if (rest.empty() || marks.find(rest.front()) != std::string_view::npos) {
    return true;
  }
  if (rest.front() != '-' && static_cast<unsigned char>(rest.front()) < 0x80) {
    return false;
  }
  constexpr std::array<std::string_view, 4> signs{"⊓", "⟨", "⟩", no_break_space};
  return Cursor(rest).sees_arrow() ||
         std::ranges::any_of(signs, [&](std::string_view sign) { return rest.starts_with(sign); });
}

}  // namespace

bool PatrCursor::skip_comment() {
  if (sees("/*")) {
    const Place opening = place_here();
    const std::size_t end = rest().find("*/", 2);
    if (end == std::string_view::npos) {
      advance(rest().size());
      throw error_at(opening, "this comment is not closed", "end it with */");
    }
    advance(end + 2);
    return true;
  }
  if (peek() == ';' && !is_first_on_line()) {
    // Where it may be meant to separate, it does, or what follows would be lost in silence.
    const bool is_attached = !is_space(since(offset() - 1).front());
    advance();
    skip_blanks();
    if (!is_attached && peek() != '<') {
      skip_line();
    }
    return true;
  }
  // PC-PATR lets a user choose the comment sign, and many choose the bar.
  bar_is_comment_ = bar_is_comment_ || (peek() == '|' && !has_begun_);
  if (peek() == ';' || peek() == '#' || peek() == '%' || sees("//") ||
      (peek() == '|' && bar_is_comment_)) {
    skip_line();
    return true;
  }
  return false;
}

void PatrCursor::skip() {
  const std::size_t begin = offset();
  do {
    skip_blanks();
  } while (take("\n") || skip_comment());
  if (begin != skipped_to_) {
    skipped_from_ = begin;
  }
  skipped_to_ = offset();
  has_begun_ = true;
}

bool PatrCursor::accept(std::string_view mark) {
  if (!take(mark)) {
    return false;
  }
  skip();
  return true;
}

std::string_view PatrCursor::name() const {
  const std::string_view text = rest();
  std::size_t size = 0;
  // A period within a name is part of it, as in 3.sg.
  while (!ends_patr_name(text.substr(size)) ||
         (size > 0 && peek(size) == '.' && !ends_patr_name(text.substr(size + 1)))) {
    ++size;
  }
  return sees_quote() ? std::string_view() : text.substr(0, size);
}

Symbol PatrCursor::take_symbol(std::string_view what) {
  Symbol symbol;
  if (sees_quote()) {
    symbol = Symbol::of(take_quoted(true));
  } else if (const std::string_view bare = name(); !bare.empty()) {
    symbol = symbol_of(bare);
    advance(bare.size());
  } else {
    throw expected(what);
  }
  skip();
  return symbol;
}

bool PatrCursor::accept_keyword(std::string_view keyword) {
  return (peek() | ' ') == keyword.front() && to_lower(name()) == keyword && accept(name());
}

bool PatrCursor::sees_bare_rule() {
  const std::size_t begin = offset();
  advance(name().size());
  const bool has_name = offset() > begin;
  skip_blanks();
  const bool found = has_name && sees_arrow();
  move_to(begin);
  return found;
}

bool PatrCursor::sees_statement() {
  constexpr std::array<std::string_view, 7> keywords{"rule",  "word",   "let",       "parameter",
                                                     "macro", "define", "constraint"};
  if (!is_first_on_line()) {
    return false;
  }
  const std::string_view first = name();
  return std::ranges::count(keywords, to_lower(first)) > 0 || first.starts_with('\\') ||
         sees_bare_rule();
}

Place PatrCursor::place_from(std::size_t begin) {
  Place place = place_since(begin);
  if (offset() == skipped_to_ && skipped_from_ > begin) {
    place.size = skipped_from_ - begin;
  }
  return place;
}

}  // namespace pg::rules::reader
