#include <algorithm>

#include "rules/syntax/nltk_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

std::optional<std::string> constant_named(std::string_view name) {
  if (name == "True" || name == "False") {
    return name == "True" ? "+" : "-";
  }
  if (name == "None") {
    return "None";
  }
  const bool is_negative = name.starts_with('-');
  std::string_view digits = name.substr(is_negative ? 1 : 0);
  if (!is_numeral(digits)) {
    return std::nullopt;
  }
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return (is_negative && digits != "0" ? "-" : "") + std::string(digits);
}

}  // namespace

std::string_view take_identifier(Cursor& cursor, std::string_view others) {
  const std::size_t begin = cursor.offset();
  while (!cursor.at_end() && !cursor.sees_arrow()) {
    const CodePoint next = first_code_point(cursor.rest());
    if (!is_alphanumeric(next.value) && next.value != '_' &&
        others.find(cursor.peek()) == std::string_view::npos) {
      break;
    }
    cursor.advance(next.size);
  }
  return cursor.since(begin);
}

bool is_numeral(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

NltkValue read_simple_value(Cursor& cursor) {
  const std::size_t begin = cursor.offset();
  const bool is_variable = cursor.take("?");
  const std::string_view name = take_identifier(cursor, "-");
  if (!is_variable && cursor.sees_quote()) {
    // Python's prefixes.
    const std::string prefix = to_lower(name);
    if (prefix.empty() || prefix == "u" || prefix == "r" || prefix == "ur") {
      return {.kind = NltkValue::Kind::string,
              .name = Symbol::of(cursor.take_quoted(!prefix.ends_with('r')))};
    }
  }
  if (name.empty()) {
    throw cursor.expected("a value", "such as sg, 3, 'a b', ?x or [NUM=sg]");
  }
  if (is_variable) {
    return {.kind = NltkValue::Kind::variable, .name = symbol_of(cursor.since(begin))};
  }
  if (const std::optional<std::string> constant = constant_named(name)) {
    return {.kind = NltkValue::Kind::constant, .name = Symbol::of(*constant)};
  }
  return {.kind = NltkValue::Kind::string, .name = symbol_of(name)};
}

/// It ends at the first `>` that is not that of an implication.
NltkValue read_lambda_term(Cursor& cursor) {
  const Place opening = cursor.place_here();
  while (!cursor.take(">")) {
    if (cursor.peek() == '\n') {
      throw error_at(opening, "this lambda term is not closed", "end it with \">\"");
    }
    if (!cursor.take("->")) {
      cursor.advance();
    }
    skip_nltk_blanks(cursor);
  }
  return {.kind = NltkValue::Kind::term};
}

}  // namespace pg::rules::reader
