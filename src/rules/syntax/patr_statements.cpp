#include <algorithm>

#include <fmt/core.h>

#include "rules/syntax/patr_syntax.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

class PatrReader {
 public:
  explicit PatrReader(RuleDraft& draft) : draft_(draft), cursor_(draft.text()) {}

  PatrFile read() {
    while (!cursor_.at_end()) {
      std::size_t begin = cursor_.offset();
      try {
        cursor_.skip();
        begin = cursor_.offset();
        if (!cursor_.at_end() && !cursor_.take(".")) {
          statement();
        }
      } catch (const Remark& error) {
        draft_.add_error(error);
        skip_faulty_statement(begin);
      }
    }
    return std::move(file_);
  }

 private:
  void skip_faulty_statement(std::size_t begin) {
    const auto sees_later_field = [&] {
      return cursor_.peek() == '\\' && cursor_.name() != "\\w";
    };
    while (!cursor_.at_end() &&
           (cursor_.offset() == begin || !cursor_.sees_statement() || sees_later_field())) {
      cursor_.skip_line();
      cursor_.take("\n");
      cursor_.skip_blanks();
    }
  }

  void statement() {
    const std::size_t begin = cursor_.offset();
    const std::string_view first = cursor_.name();
    if (cursor_.sees_bare_rule() || cursor_.accept_keyword("rule")) {
      rule(begin);
    } else if (first.size() == 4 && to_lower(first) == "word") {
      file_.rules.push_back(read_word_entry(cursor_));
    } else if (cursor_.accept_keyword("let") || cursor_.accept_keyword("macro")) {
      definition();
    } else if (cursor_.accept_keyword("parameter")) {
      parameter();
    } else if (first == "\\w") {
      file_.rules.push_back(read_lexicon_record(cursor_));
    } else {
      throw unknown_statement(begin);
    }
  }

  Remark unknown_statement(std::size_t begin) {
    if (cursor_.accept_keyword("define")) {
      return error_at(
          cursor_.place_from(begin), "lexical rules are not supported",
          "give each derived form a Word of its own; templates can hold what they share");
    }
    if (cursor_.accept_keyword("constraint")) {
      return error_at(cursor_.place_from(begin), "logical constraints are not supported",
                      "state it with equations, in several rules if need be");
    }
    if (cursor_.peek() == '\\') {
      return error_at(cursor_.place_here(), "this field belongs to no word",
                      "a record starts with \\w");
    }
    return cursor_.expected(
        "Rule, Word, Let or Parameter",
        suggest(cursor_.name(), {"Rule", "Word", "Let", "Parameter"},
                "a period ends a statement, so only its last equation has one"));
  }

  PatrItem name(std::string_view what) {
    const std::size_t begin = cursor_.offset();
    PatrItem item{.name = cursor_.take_symbol(what)};
    item.place = cursor_.place_from(begin);
    return item;
  }

  void rule(std::size_t begin) {
    if (cursor_.peek() == '{') {
      const std::size_t end = cursor_.rest().find_first_of("{}", 1);
      if (end == std::string_view::npos || cursor_.peek(end) != '}') {
        throw error_at(cursor_.place_here(), "the rule's name is not closed", "add \"}\"");
      }
      cursor_.advance(end + 1);
      cursor_.skip();
    }
    cursor_.accept(":");
    PatrRule rule;
    rule.mother = name("the category of the rule's mother");
    if (!cursor_.take_arrow() && !cursor_.take("=")) {
      throw cursor_.expected("\"->\"", "a rule looks like Rule S -> NP VP: <S subj> = <NP>");
    }
    cursor_.skip();
    last_number_ = 0;
    rule.daughters.push_back(choice(0));
    rule.place = cursor_.place_from(begin);
    if (cursor_.peek() == '[') {
      throw error_at(
          cursor_.place_here(), "in PATR-II, a category has no features in brackets",
          "write them as equations after a colon, or name the file .fcfg if it is NLTK's");
    }
    if (cursor_.sees_arrow()) {
      throw error_at(cursor_.place_here(), "this rule has a second arrow",
                     "start each rule on a line of its own, with Rule");
    }
    cursor_.accept(":");
    rule.conditions = read_conditions(cursor_);
    file_.rules.push_back(std::move(rule));
  }

  /// Sequences between `/` or `|`, each of which numbers its daughters from the same point.
  PatrItem choice(std::size_t depth) {
    const std::size_t before = last_number_;
    std::size_t highest = before;
    PatrItem item;
    do {
      last_number_ = before;
      item.alternatives.push_back(sequence(depth));
      highest = std::max(highest, last_number_);
    } while (cursor_.accept("/") || cursor_.accept("|"));
    last_number_ = highest;
    return item;
  }

  std::vector<PatrItem> sequence(std::size_t depth) {
    std::vector<PatrItem> items;
    while (!cursor_.sees_end()) {
      const std::size_t begin = cursor_.offset();
      const std::string_view bare = cursor_.name();
      if (cursor_.peek() == '(' || cursor_.peek() == '{') {
        items.push_back(group(depth));
      } else if (cursor_.sees_quote()) {
        const std::string words = cursor_.take_quoted(true);
        for (PatrItem& word : words_of(words, cursor_.place_since(begin))) {
          word.number = ++last_number_;
          items.push_back(std::move(word));
        }
        cursor_.skip();
      } else if (bare == "ε" || bare == "∅") {
        cursor_.accept(bare);
      } else if (!bare.empty()) {
        items.push_back(name("a category"));
        items.back().number = ++last_number_;
        if (bare.ends_with('*')) {
          throw error_at(items.back().place, "repetition with * is not supported",
                         "write a rule that uses itself, such as VP -> VP_1 PP");
        }
      } else {
        break;
      }
    }
    return items;
  }

  /// `(optional)` or `{one / other}`.
  PatrItem group(std::size_t depth) {
    cursor_.check_depth(depth);
    const Place opening = cursor_.place_here();
    const bool is_optional = cursor_.peek() == '(';
    const std::string_view closing = is_optional ? ")" : "}";
    cursor_.advance();
    cursor_.skip();
    PatrItem item = choice(depth + 1);
    if (!cursor_.accept(closing)) {
      throw error_at(opening, "this bracket is not closed",
                     fmt::format("add \"{}\"; equations come after a colon", closing));
    }
    if (is_optional) {
      item.alternatives.emplace_back();
    }
    return item;
  }

  void definition() {
    const PatrItem defined = name("the name of a template");
    // Even a faulty one is known, so that its uses are not faults too.
    file_.templates.push_back({defined.name, {}, defined.place});
    if (!cursor_.accept_keyword("be") && !cursor_.accept(":") && !cursor_.accept("=")) {
      throw cursor_.expected("\"be\"", "a template looks like Let Plural be <agr num> = pl");
    }
    cursor_.accept(":");
    file_.templates.back().conditions = read_conditions(cursor_);
  }

  void parameter() {
    cursor_.accept(":");
    const std::size_t begin = cursor_.offset();
    if (cursor_.accept_keyword("start")) {
      start_symbol();
      return;
    }
    const bool is_harmless =
        cursor_.accept_keyword("attribute") || cursor_.accept_keyword("restrictor");
    if (!is_harmless) {
      throw cursor_.expected(
          "\"Start symbol is\"",
          "the other parameters are not supported; a category is always at <cat>");
    }
    // The order of printing and a parser's restrictor change no result.
    const Place place = cursor_.place_from(begin);
    while (!cursor_.sees_end()) {
      cursor_.advance(std::max<std::size_t>(cursor_.name().size(), 1));
      cursor_.skip();
    }
    draft_.warn("unused-parameter", place, "this parameter has no effect here");
  }

  void start_symbol() {
    cursor_.accept_keyword("symbol");
    if (!cursor_.accept_keyword("is") && !cursor_.accept("=")) {
      cursor_.accept(":");
    }
    PatrItem start = name("the start category");
    if (!cursor_.sees_end()) {
      throw cursor_.expected("the end of the statement", "write Parameter Start symbol is S");
    }
    if (file_.start) {
      draft_.warn_of_second_start(file_.start->place, start.place);
    }
    file_.start = std::move(start);
  }

  RuleDraft& draft_;
  PatrCursor cursor_;
  PatrFile file_;
  std::size_t last_number_ = 0;  ///< of a daughter in the rule at hand
};

}  // namespace

PatrFile read_patr_statements(RuleDraft& draft) {
  return PatrReader(draft).read();
}

}  // namespace pg::rules::reader
