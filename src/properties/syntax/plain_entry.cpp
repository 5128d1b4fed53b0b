#include "properties/syntax/plain_entry.hpp"

#include "properties/syntax/lexer.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

// Each of these takes something from the start of `rest`.

bool take_mark(std::string_view& rest, char mark) {
  const bool is_there = rest.starts_with(mark);
  rest.remove_prefix(is_there ? 1 : 0);
  return is_there;
}

void take_blanks(std::string_view& rest) {
  while (!rest.empty() && is_space(rest.front())) {
    rest.remove_prefix(1);
  }
}

/// A name, or a string's content. Empty where there is neither, or it is not what it reads as.
std::string_view take_atom(std::string_view& rest) {
  const bool is_string = take_mark(rest, '"');
  const std::string_view atom = rest.substr(0, is_string ? rest.find('"') : name_size(rest));
  rest.remove_prefix(atom.size());
  const bool is_whole = !is_string || (take_mark(rest, '"') && !contains(atom, "\\"));
  return is_whole && is_surely_nfc(atom) ? atom : std::string_view();
}

/// Where the value of the lemma starts in a reading's conditions, if no string comes before it.
std::size_t find_lemma(std::string_view conditions) {
  constexpr std::string_view opening = "lemma=";
  const std::size_t at = conditions.find(opening);
  const bool is_feature = at != std::string_view::npos &&
                          (at == 0 || conditions[at - 1] == ' ' || conditions[at - 1] == ',') &&
                          !contains(conditions.substr(0, at), "\"");
  return is_feature ? at + opening.size() : std::string_view::npos;
}

}  // namespace

std::optional<PlainReading> take_plain_reading(std::string_view& rest) {
  const std::string_view start = rest;
  const auto taken_of = [&](std::string_view from) {
    return from.substr(0, from.size() - rest.size());
  };
  if (take_atom(rest).empty()) {
    return std::nullopt;
  }
  if (!take_mark(rest, '[')) {
    return PlainReading{taken_of(start), {}, {}};
  }
  PlainReading reading;
  std::string_view tail = start;
  if (const std::size_t at = find_lemma(rest.substr(0, rest.find(']')));
      at != std::string_view::npos) {
    rest.remove_prefix(at);
    reading.before = taken_of(start);
    reading.lemma = take_atom(rest);
    if (reading.lemma.empty() || !(rest.starts_with(',') || rest.starts_with(']'))) {
      return std::nullopt;
    }
    tail = rest;
  }
  const std::size_t bracket = rest.find(']');
  if (bracket == std::string_view::npos) {
    return std::nullopt;
  }
  rest.remove_prefix(bracket + 1);
  (reading.lemma.empty() ? reading.before : reading.after) = taken_of(tail);
  return reading;
}

bool PlainEntry::scan(std::string_view line) {
  readings.clear();
  take_blanks(line);
  word = take_atom(line);
  take_blanks(line);
  if (word.empty() || !take_mark(line, ':')) {
    return false;
  }
  do {
    take_blanks(line);
    const std::optional<PlainReading> reading = take_plain_reading(line);
    if (!reading) {
      return false;
    }
    readings.push_back(*reading);
    take_blanks(line);
  } while (take_mark(line, '|'));
  return line.empty() || line.starts_with('#');
}

}  // namespace pg
