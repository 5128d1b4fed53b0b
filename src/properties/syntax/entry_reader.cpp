#include "properties/syntax/entry_reader.hpp"

#include "properties/syntax/pattern_reader.hpp"
#include "support/strings.hpp"

namespace pg {

EntryReader::EntryReader(Tokens& tokens, Draft& draft, Lexicon& lexicon)
    : tokens_(tokens),
      draft_(draft),
      lexicon_(lexicon),
      lemmas_(draft.grammar.features.find(builtin::lemma)->second) {}

void EntryReader::read_some() {
  if (!read_known_lines()) {
    read_by_tokens();
  }
}

bool EntryReader::read_known_lines() {
  const std::string_view text = tokens_.rest();
  std::string_view rest = text;
  std::uint64_t lines = 0;
  while (contains(rest, "\n") && add_if_known(line_at(rest, 0))) {
    take_until(rest, '\n');
    ++lines;
  }
  if (lines > 0) {
    tokens_.skip_lines(text.size() - rest.size(), lines);
  }
  return lines > 0;
}

bool EntryReader::add_if_known(std::string_view line) {
  if (!plain_.scan(line)) {
    return false;
  }
  cells_.clear();
  for (const PlainReading& spelling : plain_.readings) {
    const std::uint32_t cell = cell_of_spelling_.find(key_of(spelling));
    if (cell == StringIndex::absent || !is_atom(spelling.lemma)) {
      return false;
    }
    cells_.push_back(Lexicon::Cell{cell});
  }
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    lexicon_.add(plain_.word, cells_[index], plain_.readings[index].lemma);
  }
  return true;
}

void EntryReader::read_by_tokens() {
  if (!tokens_.peek().is_name_or_string()) {
    tokens_.fail_expected("a word",
                          R"(a word made of punctuation goes in quotes, as in ",": PUNCT)");
  }
  const std::size_t errors = draft_.errors.size();
  const Token word = tokens_.take();
  if (tokens_.peek().is_symbol(",")) {
    tokens_.fail_expected("\":\" after the word", "give each word an entry of its own");
  }
  tokens_.expect(":", "after the word",
                 "an entry looks like `sheep: N[num=sg] | N[num=pl]`; a word with spaces goes in "
                 "quotes");
  do {
    const Token first = tokens_.peek();
    Avm reading = PatternReader(tokens_, draft_.grammar).read_reading();
    for (const Avm::Entry& entry : reading.entries()) {
      draft_.grammar.lexicon_features.insert(entry.feature);
    }
    const Value* lemmas = reading.find(builtin::lemma);
    const Value lemma = lemmas != nullptr ? *lemmas : Value();
    const Lexicon::Cell cell = lexicon_.add(word.text, std::move(reading));
    if (draft_.errors.size() == errors) {
      learn({first.written.data(), tokens_.place_from(first).size}, lemma, cell);
    }
  } while (tokens_.accept("|"));
  tokens_.expect_end_of_statement("| separates the readings of a word");
}

/// Only where cutting the text finds the very lemma that the tokens gave.
void EntryReader::learn(std::string_view written, const Value& lemma, Lexicon::Cell cell) {
  const std::optional<PlainReading> spelling = take_plain_reading(written);
  if (!spelling || !written.empty() || !is_atom(spelling->lemma) ||
      lemma != (spelling->lemma.empty() ? Value() : Value{spelling->lemma})) {
    return;
  }
  const std::string_view key = key_of(*spelling);
  if (cell_of_spelling_.find(key) == StringIndex::absent) {
    cell_of_spelling_.insert(key, static_cast<std::uint32_t>(cell));
  }
}

bool EntryReader::is_atom(std::string_view lemma) const {
  return !lemmas_.named_values.contains(lemma);
}

std::string_view EntryReader::key_of(const PlainReading& spelling) {
  // No line holds a newline, so it can stand for the lemma.
  return key_.assign(spelling.before).append(1, '\n').append(spelling.after);
}

}  // namespace pg
