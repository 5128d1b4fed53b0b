// A PC-PATR lexicon has a record for each word, with a field on each line: `\w` the word, `\c` its
// category, `\g` a gloss and `\f` further features.

#include <algorithm>

#include "rules/reader/patr_syntax.hpp"
#include "text/strings.hpp"

namespace pg::rules::reader {
namespace {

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
  cursor.skip_line();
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
    throw Flaw{cursor.place_since(begin), "a record has no field " + quote(marker),
               R"(the fields are \w, \c, \g and \f)"};
  }
}

}  // namespace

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
