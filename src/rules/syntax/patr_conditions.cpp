#include <utility>

#include <fmt/core.h>

#include "rules/syntax/patr_syntax.hpp"
#include "support/strings.hpp"

namespace pg::rules::reader {
namespace {

class ConditionReader {
 public:
  explicit ConditionReader(PatrCursor& cursor) : cursor_(cursor) {}

  Conditions read() {
    Conditions conditions;
    Condition senses{.kind = Kind::choice};
    while (!cursor_.sees_end()) {
      // A dash starts a sense, and what precedes the first holds of all.
      if (cursor_.peek() == '-' && cursor_.name() == "-") {
        cursor_.accept("-");
        senses.alternatives.emplace_back();
      } else {
        condition(senses.alternatives.empty() ? conditions : senses.alternatives.back(), 0);
      }
    }
    if (!senses.alternatives.empty()) {
      conditions.push_back(std::move(senses));
    }
    return conditions;
  }

 private:
  using Kind = Condition::Kind;

  bool sees_path() const { return cursor_.peek() == '<' || cursor_.sees("⟨"); }

  void condition(Conditions& out, std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    if (sees_path()) {
      equation(out, depth);
    } else if (cursor_.peek() == '[') {
      matrix({}, out, depth);
    } else if (cursor_.peek() == '{') {
      out.push_back(choice_of_conditions(depth));
    } else if (!cursor_.name().empty()) {
      cursor_.take("@");
      const Symbol name = cursor_.take_symbol("the name of a template");
      const Place place = cursor_.place_from(begin);
      if (cursor_.peek() == '=') {
        throw error_at(place, "the left side of an equation is a path",
                       fmt::format("put it in angle brackets: <{}>", name.name()));
      }
      out.push_back({.kind = Kind::use, .left = {{}, place}, .name = name, .place = place});
    } else {
      throw cursor_.expected(
          "an equation or a template",
          cursor_.peek() == '|'
              ? "alternatives go in braces; if \"|\" starts your comments, begin the file with one"
              : "an equation looks like <NP agr> = <VP agr>");
    }
    cursor_.accept(",");
  }

  /// `{ A B / C }`. Without a slash each condition is an alternative, as in PC-PATR.
  Condition choice_of_conditions(std::size_t depth) {
    cursor_.check_depth(depth);
    Condition choice{.kind = Kind::choice, .place = cursor_.place_here()};
    cursor_.accept("{");
    Conditions joined;
    std::vector<Conditions> each;
    while (!cursor_.accept("}")) {
      refuse_end(choice.place, "}");
      if (cursor_.accept("/") || cursor_.accept("|")) {
        choice.alternatives.push_back(std::exchange(joined, {}));
      } else {
        condition(each.emplace_back(), depth + 1);
        joined.insert(joined.end(), each.back().begin(), each.back().end());
      }
    }
    if (choice.alternatives.empty() && !each.empty()) {
      choice.alternatives = std::move(each);
    } else {
      choice.alternatives.push_back(std::move(joined));
    }
    return choice;
  }

  void refuse_end(const Place& opening, std::string_view closing) {
    // Within brackets, a line may start with a feature called `word`.
    const std::string_view after = trim(cursor_.rest().substr(cursor_.name().size(), 40));
    const bool is_feature = closing == "]" && (after.starts_with(':') || after.starts_with('=') ||
                                               after.starts_with("->("));
    if (cursor_.sees_end() && !is_feature) {
      throw error_at(opening, "this bracket is not closed", fmt::format("add \"{}\"", closing));
    }
  }

  WrittenPath path() {
    const std::size_t begin = cursor_.offset();
    if (!cursor_.accept("<") && !cursor_.accept("⟨")) {
      throw cursor_.expected("a path such as <NP agr>");
    }
    Path features;
    while (!cursor_.accept(">") && !cursor_.accept("⟩")) {
      if ((cursor_.name().empty() && !cursor_.sees_quote()) || cursor_.sees_statement()) {
        throw error_at(cursor_.place_from(begin), "this path is not closed", "end it with \">\"");
      }
      cursor_.check_depth(features.size());
      features.push_back(cursor_.take_symbol("a feature"));
    }
    return {std::move(features), cursor_.place_from(begin)};
  }

  void equation(Conditions& out, std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    const WrittenPath left = path();
    if (cursor_.sees("<=") || cursor_.sees("==") || cursor_.sees("=>")) {
      Place place = cursor_.place_here();
      place.size = 2;
      throw error_at(place, "priority union, overwriting and logical constraints are not supported",
                     "state it with \"=\", in several rules if need be");
    }
    if (!cursor_.accept("=")) {
      throw cursor_.expected("\"=\"", "an equation looks like <NP agr> = <VP agr>");
    }
    const std::size_t first = out.size();
    value(left, out, depth);
    if (out.size() == first + 1) {
      out.back().place = cursor_.place_from(begin);
    }
  }

  bool accept_meet() { return cursor_.accept("⊓") || cursor_.accept("/\\") || cursor_.accept("^"); }

  void value(const WrittenPath& left, Conditions& out, std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    if (cursor_.sees_statement() && !cursor_.sees_bare_rule()) {
      throw error_at(left.place, "this path is given no value", "write one after the \"=\"");
    }
    if (cursor_.peek() == '[') {
      matrix(left, out, depth);
      return;
    }
    Condition condition{.left = left};
    if (sees_path()) {
      do {
        condition.others.push_back(path());
      } while (accept_meet());
      condition.kind = condition.others.size() == 1 ? Kind::equality : Kind::generalization;
    } else if (cursor_.peek() == '{') {
      choice_of_values(condition, depth);
    } else if (cursor_.peek() == '(' || cursor_.peek() == '$' || cursor_.peek() == '?') {
      condition.kind = Kind::variable;
      condition.name = variable();
    } else {
      named_value(condition);
    }
    condition.place = cursor_.place_from(begin);
    const bool is_tag = condition.kind == Kind::variable && cursor_.since(begin).front() != '?';
    out.push_back(std::move(condition));
    if (is_tag && cursor_.peek() == '[') {
      matrix(left, out, depth);
    }
  }

  void named_value(Condition& condition) {
    if (cursor_.peek() == '~' || cursor_.sees("¬")) {
      throw error_at(cursor_.place_here(), "negated values are not supported",
                     "list the other values: {first second}");
    }
    if (cursor_.take("@")) {
      condition.kind = Kind::use;
    } else if (cursor_.take("!")) {
      condition.kind = Kind::fallback;
    }
    condition.name = cursor_.take_symbol("a value or a path");
    const std::string& name = condition.name.name();
    if ((name == "generalize" || name == "generalise") && cursor_.accept("(")) {
      condition.kind = Kind::generalization;
      do {
        condition.others.push_back(path());
        cursor_.accept(",");
      } while (!cursor_.accept(")"));
    }
  }

  /// `?x`, `$1` or `(1)`.
  Symbol variable() {
    if (!cursor_.accept("(")) {
      return cursor_.take_symbol("a variable");
    }
    const Symbol tag = cursor_.take_symbol("a tag such as (1)");
    if (!cursor_.accept(")")) {
      throw cursor_.expected("\")\"", "a tag looks like (1), and a choice of values like {sg pl}");
    }
    return Symbol::of('(' + tag.name() + ')');
  }

  void choice_of_values(Condition& choice, std::size_t depth) {
    cursor_.check_depth(depth);
    const Place opening = cursor_.place_here();
    choice.kind = Kind::choice;
    cursor_.accept("{");
    do {
      refuse_end(opening, "}");
      value(choice.left, choice.alternatives.emplace_back(), depth + 1);
      for (const std::string_view separator : {",", "/", "|"}) {
        cursor_.accept(separator);
      }
    } while (!cursor_.accept("}"));
  }

  void matrix(const WrittenPath& whole, Conditions& out, std::size_t depth) {
    cursor_.check_depth(depth);
    const Place opening = cursor_.place_here();
    cursor_.accept("[");
    if (cursor_.peek() == ']' && !whole.path.empty()) {
      out.push_back({.kind = Kind::equality, .left = whole, .others = {whole}, .place = opening});
    }
    while (!cursor_.accept("]")) {
      refuse_end(opening, "]");
      const std::size_t begin = cursor_.offset();
      const std::size_t first = out.size();
      feature(whole, out, depth);
      if (out.size() == first + 1) {
        out.back().place = cursor_.place_from(begin);
      }
      cursor_.accept(",");
    }
  }

  /// A name without a value is a template, or else `+f` or `-f`.
  void feature(WrittenPath at, Conditions& out, std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    const Symbol name = cursor_.take_symbol("a feature or \"]\"");
    if (at.path.empty()) {
      at.place = cursor_.place_from(begin);
    }
    if (cursor_.accept(":") || cursor_.accept("=") || cursor_.accept("->")) {
      at.path.push_back(name);
      value(at, out, depth + 1);
    } else {
      out.push_back({.kind = Kind::use, .left = std::move(at), .name = name});
    }
  }

  PatrCursor& cursor_;
};

}  // namespace

Conditions read_conditions(PatrCursor& cursor) {
  return ConditionReader(cursor).read();
}

}  // namespace pg::rules::reader
