#include <algorithm>

#include <fmt/core.h>

#include "rules/syntax/nltk_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

/// Letters, digits, `_` and any of `others`, up to an arrow.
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

/// An atom or a variable.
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

class CategoryReader {
 public:
  explicit CategoryReader(Cursor& cursor) : cursor_(cursor) {}

  /// `(1)NP[...]/NP`, of which the name or the brackets are enough.
  NltkValue structure(std::size_t depth) {
    cursor_.check_depth(depth);
    const std::size_t begin = cursor_.offset();
    NltkValue value;
    if (sees_tag()) {
      value.name = tag();
      if (std::ranges::count(tags_, value.name) > 0) {
        throw error_at(cursor_.place_since(begin), "this category already has this tag",
                       fmt::format("to share the value, write FEATURE->({})", value.name.name()));
      }
      tags_.push_back(value.name);
      skip_nltk_blanks(cursor_);
    }
    const std::size_t name_begin = cursor_.offset();
    const bool is_variable = cursor_.take("?");
    if (!take_identifier(cursor_, "-").empty()) {
      value.parts.push_back({is_variable ? Kind::variable : Kind::string,
                             nltk_type(),
                             symbol_of(cursor_.since(name_begin)),
                             {},
                             cursor_.place_since(name_begin)});
    } else if (is_variable || cursor_.peek() != '[') {
      throw cursor_.expected("a category",
                             "a word goes in straight quotes, and a category looks like "
                             "NP or NP[NUM=sg]");
    }
    if (cursor_.peek() == '[') {
      brackets(value, depth);
    }
    skip_nltk_blanks(cursor_);
    if (value.kind == Kind::structure && cursor_.take("/")) {
      skip_nltk_blanks(cursor_);
      NltkValue missing = structure(depth + 1);
      missing.feature = nltk_slash();
      add_part(value, std::move(missing));
    }
    value.place = cursor_.place_since(begin);
    return value;
  }

 private:
  using Kind = NltkValue::Kind;

  bool sees_tag() const {
    std::size_t size = 1;
    while (is_digit(cursor_.peek(size))) {
      ++size;
    }
    return cursor_.peek() == '(' && size > 1 && cursor_.peek(size) == ')';
  }

  Symbol tag() {
    if (!sees_tag()) {
      throw cursor_.expected("a tag such as (1)");
    }
    cursor_.advance();
    const Symbol name = Symbol::of(take_identifier(cursor_, ""));
    cursor_.advance();
    return name;
  }

  static void add_part(NltkValue& whole, NltkValue part) {
    if (whole.part(part.feature) != nullptr) {
      throw error_at(part.place,
                     fmt::format("the feature {} is given twice", quote(part.feature.name())),
                     "keep one of them");
    }
    if (whole.parts.size() == most_equations) {
      throw error_at(part.place, fmt::format("there are more than {} features here",
                                             with_commas(most_equations)));
    }
    whole.parts.push_back(std::move(part));
  }

  void brackets(NltkValue& whole, std::size_t depth) {
    const Place opening = cursor_.place_here();
    cursor_.advance();
    skip_nltk_blanks(cursor_);
    if (depth > 0 && whole.parts.empty() && !sees_feature()) {
      whole.kind = Kind::list;
    }
    while (!cursor_.take("]")) {
      if (cursor_.peek() == '\n') {
        throw unclosed(opening);
      }
      const std::size_t begin = cursor_.offset();
      NltkValue part = whole.kind == Kind::list ? item(whole.parts.size(), depth) : feature(depth);
      part.place = cursor_.place_since(begin);
      add_part(whole, std::move(part));
      skip_nltk_blanks(cursor_);
      if (cursor_.peek() == '\n' || cursor_.sees_arrow()) {
        throw unclosed(opening);
      }
      if (!cursor_.take(",") && cursor_.peek() != ']') {
        throw cursor_.expected(R"("," or "]")",
                               "commas separate features, and a value that holds "
                               "more than letters and digits goes in quotes");
      }
      skip_nltk_blanks(cursor_);
    }
  }

  static Remark unclosed(const Place& opening) {
    return error_at(opening, "this bracket is not closed",
                    R"(add "]"; to go on in the next line, end this one with \)");
  }

  std::string_view feature_name() {
    constexpr std::string_view ends = "()<>\"'=[],";
    const std::size_t begin = cursor_.offset();
    while (!is_space(cursor_.peek()) && ends.find(cursor_.peek()) == std::string_view::npos &&
           !cursor_.sees_arrow()) {
      cursor_.advance();
    }
    return cursor_.since(begin);
  }

  /// Whether the brackets hold features, and not a list.
  bool sees_feature() {
    const std::size_t begin = cursor_.offset();
    const char first = cursor_.peek();
    const std::string_view name = feature_name();
    skip_nltk_blanks(cursor_);
    const bool is_binary =
        !name.empty() && (first == '+' || first == '-') && !is_numeral(name.substr(1));
    const bool has_value = !name.empty() && (cursor_.peek() == '=' || cursor_.sees_arrow());
    cursor_.move_to(begin);
    return first == ']' || is_binary || has_value;
  }

  NltkValue item(std::size_t before, std::size_t depth) {
    NltkValue value = cursor_.take_arrow() ? reference() : any_value(depth + 1);
    value.feature = index_feature(before + 1);
    return value;
  }

  NltkValue feature(std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    const bool is_binary = cursor_.take("+") || cursor_.take("-");
    const std::string_view sign = cursor_.since(begin);
    const std::string_view written = feature_name();
    if (written.empty()) {
      throw cursor_.expected("the name of a feature", "write NUM=sg, +AUX or -AUX");
    }
    const Symbol name = symbol_of(written);
    skip_nltk_blanks(cursor_);
    NltkValue value;
    if (is_binary) {
      value = {.kind = Kind::constant, .name = Symbol::of(sign)};
    } else if (cursor_.take_arrow()) {
      value = reference();
    } else if (cursor_.take("=")) {
      skip_nltk_blanks(cursor_);
      value = name == nltk_slash() ? structure(depth + 1) : any_value(depth + 1);
    } else {
      throw cursor_.expected(fmt::format("\"=\" after the feature {}", quote(written)),
                             "write NUM=sg, +AUX or -AUX");
    }
    value.feature = name;
    return value;
  }

  NltkValue reference() {
    skip_nltk_blanks(cursor_);
    const std::size_t begin = cursor_.offset();
    const Symbol name = tag();
    if (std::ranges::count(tags_, name) == 0) {
      throw error_at(cursor_.place_since(begin),
                     "no value before this one in the category has this tag",
                     "between categories, share a value with a variable such as ?x");
    }
    return {.kind = Kind::reference, .name = name};
  }

  bool sees_structure() {
    const std::size_t begin = cursor_.offset();
    if (sees_tag()) {
      tag();
      skip_nltk_blanks(cursor_);
    }
    cursor_.take("?");
    take_identifier(cursor_, "-");
    const bool found = cursor_.peek() == '[';
    cursor_.move_to(begin);
    return found;
  }

  NltkValue any_value(std::size_t depth) {
    cursor_.check_depth(depth);
    if (sees_structure()) {
      return structure(depth);
    }
    switch (cursor_.peek()) {
      case '<':
        return read_lambda_term(cursor_);
      case '(':
        return collection(")", depth);
      case '{':
        return collection("}", depth);
      default:
        return read_simple_value(cursor_);
    }
  }

  /// NLTK compares tuples and sets as wholes, so one that holds only atoms is an atom.
  NltkValue collection(std::string_view closing, std::size_t depth) {
    const char opening = cursor_.peek();
    cursor_.advance();
    skip_nltk_blanks(cursor_);
    cursor_.take("/");
    std::vector<std::string> members;
    bool is_computed = false;
    for (skip_nltk_blanks(cursor_); !cursor_.take(closing); skip_nltk_blanks(cursor_)) {
      const NltkValue member = any_value(depth + 1);
      if (member.kind == Kind::string || member.kind == Kind::constant) {
        members.push_back(member.name.name());
      } else {
        is_computed = true;
      }
      skip_nltk_blanks(cursor_);
      if (!cursor_.take("+") && !cursor_.take(",") && !cursor_.sees(closing)) {
        throw cursor_.expected(fmt::format(R"(",", "+" or "{}")", closing));
      }
    }
    if (is_computed) {
      return {.kind = Kind::term};
    }
    if (opening == '{') {
      std::ranges::sort(members);
      members.erase(std::unique(members.begin(), members.end()), members.end());
    }
    return {.kind = Kind::constant,
            .name = Symbol::of(fmt::format("{}{}{}", opening, join(members, ", "), closing))};
  }

  Cursor& cursor_;
  std::vector<Symbol> tags_;
};

}  // namespace

const NltkValue* NltkValue::part(Symbol wanted) const {
  const auto found = std::ranges::find(parts, wanted, &NltkValue::feature);
  return found == parts.end() ? nullptr : &*found;
}

Symbol nltk_type() {
  static const Symbol feature = Symbol::of("*type*");
  return feature;
}

Symbol nltk_slash() {
  static const Symbol feature = Symbol::of("*slash*");
  return feature;
}

NltkValue read_feature_category(Cursor& cursor) {
  return CategoryReader(cursor).structure(0);
}

NltkValue read_plain_category(Cursor& cursor) {
  const std::size_t begin = cursor.offset();
  const std::string_view name = take_identifier(cursor, "/^<>-");
  if (name.empty()) {
    throw cursor.expected("a category",
                          "a word goes in straight quotes, and the name of a category holds "
                          "letters, digits and _ / ^ < > -");
  }
  NltkValue category{.place = cursor.place_since(begin)};
  category.parts.push_back(
      {NltkValue::Kind::string, nltk_type(), symbol_of(name), {}, category.place});
  return category;
}

}  // namespace pg::rules::reader
