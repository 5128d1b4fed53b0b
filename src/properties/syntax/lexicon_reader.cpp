// A full lexicon has millions of tokens, but its readings are spelled in a few hundred ways, lemmas
// aside. So each spelling is read once, token by token and with every check. After that, a line of
// known spellings only has to be cut into its parts.

#include "properties/syntax/pattern_reader.hpp"
#include "properties/syntax/statements.hpp"
#include "support/string_index.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// A reading's text, cut around the value of its lemma. With none, it is all in `before`.
struct PlainReading {
  std::string_view before;
  std::string_view lemma;
  std::string_view after;
};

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

/// Nothing where it cannot be cut without tokens.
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

/// Reads the entries of one `lexicon` block, in which no declaration can change what a text means.
class EntryReader {
 public:
  EntryReader(Tokens& tokens, Draft& draft, Lexicon& lexicon)
      : tokens_(tokens),
        draft_(draft),
        lexicon_(lexicon),
        lemmas_(draft.grammar.features.find(builtin::lemma)->second) {}

  /// Reads at least one entry.
  void read_some() {
    if (!read_known_lines()) {
      read_by_tokens();
    }
  }

 private:
  bool read_known_lines() {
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

  /// Cuts the line into its parts with no tokens made, if it is an entry that needs no decoding.
  bool add_if_known(std::string_view line) {
    take_blanks(line);
    const std::string_view word = take_atom(line);
    take_blanks(line);
    if (word.empty() || !take_mark(line, ':')) {
      return false;
    }
    readings_.clear();
    do {
      take_blanks(line);
      const std::optional<PlainReading> spelling = take_plain_reading(line);
      const std::uint32_t cell =
          spelling ? cell_of_spelling_.find(key_of(*spelling)) : StringIndex::absent;
      if (!spelling || cell == StringIndex::absent || !is_atom(spelling->lemma)) {
        return false;
      }
      readings_.emplace_back(Lexicon::Cell{cell}, spelling->lemma);
      take_blanks(line);
    } while (take_mark(line, '|'));
    if (!line.empty() && !line.starts_with('#')) {
      return false;
    }
    for (const auto& [cell, lemma] : readings_) {
      lexicon_.add(word, cell, lemma);
    }
    return true;
  }

  void read_by_tokens() {
    const std::size_t errors = draft_.errors.size();
    const Token word = tokens_.take_name(
        "a word", R"(a word made of punctuation goes in quotes, as in ",": PUNCT)");
    if (tokens_.peek().is_symbol(",")) {
      tokens_.fail_expected("\":\" after the word", "give each word an entry of its own");
    }
    tokens_.expect(":", "after the word",
                   "an entry looks like `sheep: N[num=sg] | N[num=pl]`; a word with spaces goes in "
                   "quotes");
    do {
      const Token first = tokens_.peek();
      Avm reading = PatternReader(tokens_, draft_, Mention::Part::lexicon).read_reading();
      if (draft_.mentions) {
        continue;
      }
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
  void learn(std::string_view written, const Value& lemma, Lexicon::Cell cell) {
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

  bool is_atom(std::string_view lemma) const { return !lemmas_.named_values.contains(lemma); }

  std::string_view key_of(const PlainReading& spelling) {
    // No line holds a newline, so it can stand for the lemma.
    return key_.assign(spelling.before).append(1, '\n').append(spelling.after);
  }

  Tokens& tokens_;
  Draft& draft_;
  Lexicon& lexicon_;
  const Feature& lemmas_;
  StringIndex cell_of_spelling_;
  std::vector<std::pair<Lexicon::Cell, std::string_view>> readings_;  ///< with their lemmas
  std::string key_;
};

}  // namespace

void read_lexicon(Tokens& tokens, Draft& draft) {
  std::optional<Lexicon>& declared = draft.grammar.lexicon;
  Lexicon& lexicon = declared ? *declared : declared.emplace();
  if (tokens.peek().is_word("open")) {
    tokens.take();
    lexicon.make_open();
  }
  const Token brace =
      take_opening_brace(tokens, "after lexicon", "write `lexicon {` or `lexicon open {`");
  const auto is_outside = [&] {
    // Only the rare line that is no entry pays for the look ahead.
    return !tokens.peek_second().is_symbol(":") &&
           (starts_declaration(tokens.peek().text) || tokens.statement_opens_block());
  };
  EntryReader entries(tokens, draft, lexicon);
  read_block(
      tokens, brace, [&] { entries.read_some(); }, is_outside);
}

}  // namespace pg
