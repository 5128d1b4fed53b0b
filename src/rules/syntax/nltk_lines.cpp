// The lines of an NLTK file: rules, comments and the `% start` directive.

#include "rules/syntax/nltk_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

/// The size of the `[0.25]` that a text starts with, or 0.
std::size_t probability_size(std::string_view text) {
  if (!text.starts_with('[')) {
    return 0;
  }
  const std::size_t end = text.find_first_not_of("0123456789.", 1);
  return end != std::string_view::npos && end > 1 && text[end] == ']' ? end + 1 : 0;
}

/// Whether there is a bracket or a variable outside quotes and comments.
bool shows_features(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '?' || (byte == '[' && probability_size(text.substr(at)) == 0)) {
      return true;
    }
    if (byte == '#' || byte == '"' || byte == '\'') {
      do {
        ++at;
      } while (at < text.size() && text[at] != '\n' && (byte == '#' || text[at] != byte));
    }
  }
  return false;
}

class ProductionReader {
 public:
  ProductionReader(RuleDraft& draft, bool has_features)
      : draft_(draft), cursor_(draft.text()), has_features_(has_features) {}

  NltkFile read() {
    for (; !cursor_.at_end(); cursor_.take("\n")) {
      try {
        line();
        cursor_.skip_line();
      } catch (const Remark& error) {
        draft_.add_error(error);
        skip_continued_line();
      }
    }
    return std::move(file_);
  }

 private:
  void skip_continued_line() {
    for (skip_nltk_blanks(cursor_); cursor_.peek() != '\n'; skip_nltk_blanks(cursor_)) {
      cursor_.advance();
    }
  }

  bool line_ends() {
    skip_nltk_blanks(cursor_);
    return cursor_.peek() == '\n' || cursor_.peek() == '#';
  }

  NltkValue category() {
    return has_features_ ? read_feature_category(cursor_) : read_plain_category(cursor_);
  }

  void line() {
    if (line_ends()) {
      return;
    }
    if (cursor_.take("%")) {
      directive();
    } else if (cursor_.peek() == '|') {
      throw error_at(cursor_.place_here(), "this line starts with \"|\", and has no mother",
                     "to continue a rule, end the line before with \\");
    } else {
      production();
    }
  }

  void directive() {
    skip_nltk_blanks(cursor_);
    if (!cursor_.sees("start") || !is_space(cursor_.peek(5))) {
      throw cursor_.expected("\"start\"",
                             "the only directive is \"% start S\"; comments begin with #");
    }
    cursor_.take("start");
    skip_nltk_blanks(cursor_);
    NltkValue start = category();
    if (!line_ends()) {
      throw cursor_.expected("the end of the line", "there is one start category");
    }
    if (file_.start) {
      draft_.warn_of_second_start(file_.start->place, start.place);
    }
    file_.start = std::move(start);
  }

  void production() {
    const std::size_t begin = cursor_.offset();
    NltkProduction production{category(), {}, {}};
    skip_nltk_blanks(cursor_);
    if (!cursor_.take_arrow()) {
      throw cursor_.expected("\"->\"", cursor_.peek() == '['
                                           ? "no space may stand between a category and its \"[\""
                                           : "a rule looks like S -> NP VP");
    }
    production.alternatives.emplace_back();
    while (!line_ends()) {
      if (cursor_.take("|")) {
        production.alternatives.emplace_back();
      } else if (!skip_probability()) {
        add_daughter(production.alternatives.back());
      }
    }
    production.place = cursor_.place_since(begin);
    file_.productions.push_back(std::move(production));
  }

  void add_daughter(std::vector<NltkValue>& daughters) {
    const std::size_t begin = cursor_.offset();

    if (cursor_.sees_arrow()) {
      throw error_at(cursor_.place_here(), "this rule has a second arrow",
                     "give each rule its own line");
    }
    if (!cursor_.sees_quote()) {
      if (cursor_.peek() == '(' && !is_digit(cursor_.peek(1))) {
        throw error_at(cursor_.place_here(), "NLTK's notation has no optional daughters",
                       "write both sequences, as in NP -> Det N | N");
      }
      if (cursor_.peek() == '[' && !daughters.empty() && daughters.back().parts.size() == 1 &&
          daughters.back().part(nltk_type()) != nullptr) {
        draft_.warn_once("detached-features", cursor_.place_here(),
                         "after a space, these brackets are a daughter of their own",
                         "if they belong to the category before them, remove the space");
      }
      daughters.push_back(category());
      return;
    }
    // Spaces only separate words, as they do in a sentence and in a tree.
    const std::string written = cursor_.take_quoted(false);
    NltkValue word{.kind = NltkValue::Kind::word, .word = join(split_fields(written, " \t"), " ")};
    word.place = cursor_.place_since(begin);
    if (word.word.empty()) {
      draft_.warn_once("empty-word", word.place, "this word is empty, and so matches nothing",
                       "for an empty rule, write nothing after the arrow");
    }
    daughters.push_back(std::move(word));
  }

  bool skip_probability() {
    const std::size_t begin = cursor_.offset();
    cursor_.advance(probability_size(cursor_.rest()));
    if (cursor_.offset() == begin) {
      return false;
    }
    draft_.warn_once("probabilities", cursor_.place_since(begin),
                     "probabilities are not used: the rules are read without them");
    return true;
  }

  RuleDraft& draft_;
  Cursor cursor_;
  bool has_features_;

  NltkFile file_;
};

}  // namespace

void skip_nltk_blanks(Cursor& cursor) {
  for (cursor.skip_blanks(); cursor.peek() == '\\'; cursor.skip_blanks()) {
    const std::size_t backslash = cursor.offset();
    cursor.advance();
    cursor.skip_blanks();
    if (!cursor.take("\n") && !cursor.at_end()) {
      cursor.move_to(backslash);
      return;
    }
  }
}

NltkFile read_nltk_lines(RuleDraft& draft, std::string_view file_name) {
  const bool has_features = contains(to_lower(file_name), ".fcfg") || shows_features(draft.text());
  return ProductionReader(draft, has_features).read();
}

}  // namespace pg::rules::reader
