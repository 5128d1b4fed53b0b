#include "treebank/sentences/word_splitter.hpp"

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// In bytes. Looking no further for an entry keeps a long run of punctuation linear.
constexpr std::size_t longest_entry = 200;

bool is_word_gap(char32_t value) {
  return value == U' ' || (value >= U'\t' && value <= U'\r') || value == 0xA0 ||
         (value >= 0x2000 && value <= 0x200B) || value == 0x202F || value == 0x3000;
}

bool is_apostrophe(char32_t value) {
  return value == U'\'' || value == U'’';
}

std::string with_apostrophe(std::string form, std::string_view from, std::string_view to) {
  for (std::size_t at = form.find(from); at != std::string::npos; at = form.find(from, at)) {
    form.replace(at, from.size(), to);
  }
  return form;
}

/// Whether the mark that starts `rest` is inside a word: "arc-en-ciel", "don't", "3.14".
bool is_inside_word(char32_t before, std::string_view rest) {
  const char32_t mark = take_code_point(rest);
  if (rest.empty() || !is_alphanumeric(before)) {
    return false;
  }
  if (mark == U'.' || mark == U',') {
    return before >= U'0' && before <= U'9' && is_digit(rest.front());
  }
  return (mark == U'-' || mark == U'_' || is_apostrophe(mark)) &&
         is_alphanumeric(first_code_point(rest).value);
}

/// Without the lexicon: a word, or a run of one mark such as "...".
std::size_t plain_word_size(std::string_view text) {
  const CodePoint first = first_code_point(text);
  const bool is_mark = !is_alphanumeric(first.value);
  std::size_t size = first.size;
  for (char32_t before = first.value; size < text.size();) {
    const CodePoint next = first_code_point(text.substr(size));
    const bool goes_on =
        is_mark ? first.value == U'.' && next.value == U'.'
                : is_alphanumeric(next.value) || is_inside_word(before, text.substr(size));
    if (!goes_on) {
      break;
    }
    before = next.value;
    size += next.size;
  }
  return size;
}

bool may_end_entry(char32_t before, std::string_view rest) {
  if (rest.empty()) {
    return true;
  }
  if (is_alphanumeric(first_code_point(rest).value)) {
    return is_apostrophe(before);
  }
  return !is_inside_word(before, rest);
}

std::size_t first_word_size(std::string_view text, const Lexicon& lexicon) {
  std::size_t longest = 0;
  for (std::size_t size = 0; size < text.size() && size < longest_entry;) {
    const CodePoint last = first_code_point(text.substr(size));
    size += last.size;
    if (may_end_entry(last.value, text.substr(size)) &&
        lexicon.find(form_of(text.substr(0, size), lexicon)) != nullptr) {
      longest = size;
    }
  }
  return longest > 0 ? longest : plain_word_size(text);
}

}  // namespace

std::vector<std::string_view> split_at_spaces(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::string_view rest = text; !rest.empty();) {
    const char* const begin = rest.data();
    const char* end = begin;
    while (!rest.empty() && !is_word_gap(take_code_point(rest))) {
      end = rest.data();
    }
    if (end != begin) {
      parts.emplace_back(begin, end);
    }
  }
  return parts;
}

std::vector<std::string_view> split_words(std::string_view text, const Lexicon& lexicon) {
  std::vector<std::string_view> words;
  for (std::string_view rest : split_at_spaces(text)) {
    while (!rest.empty()) {
      words.push_back(rest.substr(0, first_word_size(rest, lexicon)));
      rest.remove_prefix(words.back().size());
    }
  }
  return words;
}

std::string form_of(std::string_view word, const Lexicon& lexicon) {
  std::string form = to_nfc(word);
  for (const std::string& spelling :
       {form, with_apostrophe(form, "’", "'"), with_apostrophe(form, "'", "’")}) {
    if (lexicon.find(spelling) != nullptr) {
      return spelling;
    }
  }
  return form;
}

}  // namespace pg
