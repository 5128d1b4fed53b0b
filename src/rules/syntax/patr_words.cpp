// A word has a `Word` entry, or a record. A PC-PATR lexicon has a record for each word, with a
// field on each line: `\w` the word, `\c` its category, `\g` a gloss and `\f` further features.

#include <algorithm>

#include "rules/syntax/patr_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules::reader {
namespace {

/// How far to look ahead for its end, in bytes.
constexpr std::size_t longest_word = 1000;

/// As it stands up to a space or a colon, so that `Mr.`, `'s` and `,` need no quotes.
std::string take_spelling(PatrCursor& cursor) {
  const std::size_t begin = cursor.offset();
  if (cursor.sees_quote()) {
    const std::string_view line = line_at(cursor.rest().substr(0, longest_word), 1);
    if (cursor.peek() == '"' || line.find('\'') < line.find(": ") || line.starts_with(':')) {
      return cursor.take_quoted(true);
    }
  }
  if (cursor.peek() == '\n' || cursor.peek() == '<' ||
      (cursor.peek() == ':' && cursor.peek(1) != ':')) {
    throw cursor.expected("a word", "an entry looks like Word dogs: <cat> = N");
  }
  do {
    cursor.advance();
  } while (!is_space(cursor.peek()) && cursor.peek() != ':' &&
           !(cursor.peek() == ',' && is_space(cursor.peek(1))));
  return std::string(cursor.since(begin));
}

/// Whether more of the entry's words stand before a colon on this line.
bool sees_more_words(const PatrCursor& cursor) {
  if (cursor.peek() == ':') {
    return false;
  }
  const std::size_t stop = cursor.rest().substr(0, longest_word).find_first_of(":<[{\n;#%|");
  return stop != std::string_view::npos && cursor.peek(stop) == ':';
}

struct RecordField {
  std::string_view text;
  Place place;
};

RecordField rest_of_line(PatrCursor& cursor) {
  cursor.skip_blanks();
  if (cursor.peek() == '\n') {
    throw cursor.expected("the field's value");
  }
  const std::size_t begin = cursor.offset();
  const std::string_view line = line_at(cursor.rest(), 0);
  cursor.advance(std::min({line.find(" ;"), line.find("\t;"), line.size()}));
  const RecordField field{trim(cursor.since(begin)), cursor.place_since(begin)};
  cursor.skip();
  return field;
}

/// `\f` may say otherwise.
Condition field_as_feature(std::string_view feature, const RecordField& field) {
  return {.kind = Condition::Kind::fallback,
          .left = {{Symbol::of(feature)}, field.place},
          .name = symbol_of(field.text),
          .place = field.place};
}

void read_field(PatrCursor& cursor, Conditions& conditions) {
  const std::string_view marker = cursor.name();
  const std::size_t begin = cursor.offset();
  cursor.advance(marker.size());
  if (marker == "\\f") {
    cursor.skip();
    std::ranges::move(read_conditions(cursor), std::back_inserter(conditions));
  } else if (marker == "\\g") {
    cursor.skip_blanks();
    if (cursor.peek() != '\n') {
      conditions.push_back(field_as_feature("gloss", rest_of_line(cursor)));
    }
    cursor.skip();
  } else if (marker == "\\c") {
    cursor.skip_blanks();
    const std::size_t first = cursor.offset();
    const Symbol category = cursor.take_symbol("a category");
    conditions.push_back(
        {.kind = Condition::Kind::category, .name = category, .place = cursor.place_from(first)});
  } else {
    throw error_at(cursor.place_since(begin), "a record has no field " + quote(marker),
                   R"(the fields are \w, \c, \g and \f)");
  }
}

}  // namespace

std::vector<PatrItem> words_of(std::string_view text, const Place& place) {
  std::vector<PatrItem> words;
  for (const std::string_view word : split_fields(text, " \t")) {
    words.push_back({.word = to_nfc(word), .place = place});
  }
  return words;
}

PatrRule read_word_entry(PatrCursor& cursor) {
  const std::size_t begin = cursor.offset();
  // Nothing is skipped, since the word may be a sign that would start a comment.
  cursor.advance(cursor.name().size());
  PatrItem spellings;
  do {
    std::vector<PatrItem>& words = spellings.alternatives.emplace_back();
    do {
      cursor.skip_blanks();
      const std::size_t first = cursor.offset();
      const std::string text = take_spelling(cursor);
      std::ranges::move(words_of(text, cursor.place_since(first)), std::back_inserter(words));
      cursor.skip_blanks();
    } while (cursor.peek() != ',' && sees_more_words(cursor));
  } while (cursor.take(","));
  PatrRule entry;
  entry.place = cursor.place_since(begin);
  entry.daughters.push_back(std::move(spellings));
  cursor.skip();
  cursor.accept(":");
  entry.conditions = read_conditions(cursor);
  return entry;
}

PatrRule read_lexicon_record(PatrCursor& cursor) {
  cursor.take("\\w");
  const RecordField word = rest_of_line(cursor);
  PatrRule entry;
  entry.place = word.place;
  entry.daughters = words_of(word.text, word.place);
  entry.conditions.push_back(field_as_feature("lex", word));
  while (cursor.peek() == '\\' && cursor.name() != "\\w") {
    read_field(cursor, entry.conditions);
  }
  return entry;
}

}  // namespace pg::rules::reader
