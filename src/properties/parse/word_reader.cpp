#include "properties/parse/word_reader.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/copies.hpp"
#include "properties/grammar/simplified.hpp"
#include "properties/syntax/printer.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "support/unknown_words.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/sentences/word_splitter.hpp"

namespace pg {
namespace {

bool has_error(const std::vector<Remark>& remarks) {
  return std::ranges::count(remarks, Severity::error, &Remark::severity) > 0;
}

/// In the lexicon, the words of an entry have one space between them.
std::string form_of_words(std::string_view written, const Lexicon& lexicon) {
  return form_of(join(split_at_spaces(written), " "), lexicon);
}

/// Takes the longest run of words that is an entry as one word, if the lexicon lacks one of them.
std::vector<std::string_view> words_and_entries(std::string_view text, const Lexicon& lexicon) {
  constexpr std::size_t most_words_in_an_entry = 8;
  const std::vector<std::string_view> words = split_words(text, lexicon);
  const auto is_listed = [&](std::string_view written) {
    return lexicon.find(form_of_words(written, lexicon)) != nullptr;
  };
  if (std::ranges::all_of(words, is_listed)) {
    return {words.begin(), words.end()};
  }
  std::vector<std::string_view> parts;
  for (std::size_t first = 0; first < words.size(); ++first) {
    parts.push_back(words[first]);
    const std::size_t begin = offset_in(text, words[first]);
    const std::size_t end = std::min(words.size(), first + most_words_in_an_entry);
    bool are_all_listed = is_listed(words[first]);
    for (std::size_t last = first + 1; last < end; ++last) {
      are_all_listed = are_all_listed && is_listed(words[last]);
      const std::string_view run =
          text.substr(begin, offset_in(text, words[last]) + words[last].size() - begin);
      if (!are_all_listed && is_listed(run)) {
        parts.back() = run;
        first = last;
      }
    }
  }
  return parts;
}

std::string help_with_unlisted(const std::string& form, const Lexicon& lexicon, bool is_tagged) {
  constexpr std::size_t most_named = 3;
  if (form == "/" && !is_tagged) {
    return "if these are words with their tags, give --tagged";
  }
  if (!is_alphanumeric(first_code_point(form).value)) {
    return fmt::format("add it to the lexicon, or pass over it with `ignore _[word={}]`",
                       written_string(form));
  }
  std::vector<std::string> forms(lexicon.size());
  for (std::size_t index = 0; index < forms.size(); ++index) {
    forms[index] = lexicon.word(index);
  }
  std::ranges::sort(forms);
  const std::vector<std::string> nearest = quoted_nearest_spellings(form, forms, most_named);
  return nearest.empty() ? "add it to the lexicon, or make that `lexicon open`"
                         : fmt::format("did you mean {}?", list_in_words(nearest, "or"));
}

}  // namespace

WordReader::WordReader(const PropertyGrammar& grammar, bool is_tagged)
    : grammar_(grammar), candidates_(grammar), is_tagged_(is_tagged) {}

ReadWords WordReader::read(std::string_view text) const {
  const std::vector<std::string_view> parts = is_tagged_ || !grammar_.lexicon
                                                  ? split_at_spaces(text)
                                                  : words_and_entries(text, *grammar_.lexicon);
  ReadWords read;
  std::vector<Word> words;
  for (const std::string_view part : parts) {
    read.offsets.push_back(offset_in(text, part));
    try {
      words.push_back(word_of(part, read.offsets.back(), read.remarks));
    } catch (const Damage& damage) {
      read.remarks.push_back(damage.remark);
      read.remarks.back().code = "sentence";
      return read;
    }
  }
  if (words.empty()) {
    read.remarks.push_back({.size = 0, .message = "this sentence has no word"});
    return read;
  }
  read.lattice = std::make_unique<Lattice>(grammar_, candidates_, std::move(words));
  for (const std::size_t at : read.lattice->unknown_words()) {
    Remark& remark = read.remarks.emplace_back(why_unknown(read.lattice->words()[at]));
    remark.offset = read.offsets[at];
    remark.size = parts[at].size();
  }
  if (has_error(read.remarks)) {
    read.lattice.reset();
  }
  return read;
}

Word WordReader::word_of(std::string_view written, std::size_t offset,
                         std::vector<Remark>& remarks) const {
  Word word;
  if (is_tagged_) {
    const std::size_t slash = written.rfind('/');
    if (slash == npos || slash == 0 || slash + 1 == written.size()) {
      throw Damage(offset, written.size(), "expected word/TAG, found " + quote(written),
                   "write each word as pomme/N or pomme/N[num=sg], with no space inside");
    }
    Parsed parsed;
    word.tag = decode_label(written.substr(slash + 1), offset + slash + 1, false, parsed);
    remarks.insert(remarks.end(), parsed.warnings.begin(), parsed.warnings.end());
    if (grammar_.keeps_empty && belongs_to_trace(word.tag)) {
      throw Damage(offset, written.size(), "a sentence cannot have an empty element or an index",
                   "take this token out");
    }
    written = written.substr(0, slash);
  }
  word.form = grammar_.lexicon ? form_of_words(written, *grammar_.lexicon) : to_nfc(written);
  return word;
}

Remark WordReader::why_unknown(const Word& word) const {
  Remark remark{.code = std::string(unknown_word_code)};
  const std::vector<Avm>* readings = grammar_.lexicon ? grammar_.lexicon->find(word.form) : nullptr;
  if (readings != nullptr) {
    std::vector<std::string> texts;
    std::ranges::transform(*readings, std::back_inserter(texts), &Avm::text);
    remark.message = is_tagged_ ? fmt::format("no reading of {} fits the tag {}", quote(word.form),
                                              word.tag.text())
                                : fmt::format(
                                      "no reading of {} is left once the grammar's `map` "
                                      "statements have applied",
                                      quote(word.form));
    remark.help = "the lexicon has " + list_in_words(texts, "and");
  } else if (!grammar_.lexicon) {
    remark.message = fmt::format("the tag of {} has no category", quote(word.form));
    remark.help = "write the category first, as in pomme/N[num=sg]";
  } else {
    remark.message = quote(word.form) + " is not in the lexicon";
    remark.find_help = [form = word.form, lexicon = *grammar_.lexicon, is_tagged = is_tagged_] {
      return help_with_unlisted(form, lexicon, is_tagged);
    };
  }
  return remark;
}

Tree with_offsets(const Tree& parsed, const std::vector<std::size_t>& offsets) {
  return with_offsets(parsed, [&](NodeId node) {
    return static_cast<std::uint32_t>(offsets[parsed.offset(node)]);
  });
}

std::size_t offset_as_written(std::string_view written, std::size_t begin,
                              std::string_view sentence, std::size_t offset) {
  // Escapes only lengthen a text, so the word is at its offset or later.
  const std::vector<std::string_view> words = split_at_spaces(sentence.substr(offset, 100));
  const std::size_t found = words.empty() ? npos : written.find(words.front(), begin + offset);
  return found == npos ? begin : found;
}

}  // namespace pg
