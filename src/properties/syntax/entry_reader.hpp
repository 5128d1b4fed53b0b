#pragma once

// A full lexicon has millions of tokens, but its readings are spelled in a few hundred ways, lemmas
// aside. So each spelling is read once, token by token and with every check. After that, a line of
// known spellings only has to be cut into its parts.

#include "properties/syntax/draft.hpp"
#include "properties/syntax/plain_entry.hpp"
#include "support/string_index.hpp"

namespace pg {

/// Reads the entries of one `lexicon` block, in which no declaration can change what a text means.
class EntryReader {
 public:
  EntryReader(Tokens& tokens, Draft& draft, Lexicon& lexicon);

  /// Reads at least one entry.
  void read_some();

 private:
  bool read_known_lines();
  bool add_if_known(std::string_view line);
  void read_by_tokens();
  void learn(std::string_view written, const Value& lemma, Lexicon::Cell cell);
  bool is_atom(std::string_view lemma) const;
  std::string_view key_of(const PlainReading& spelling);

  Tokens& tokens_;
  Draft& draft_;
  Lexicon& lexicon_;
  const Feature& lemmas_;
  StringIndex cell_of_spelling_;
  PlainEntry plain_;
  std::vector<Lexicon::Cell> cells_;
  std::string key_;
};

}  // namespace pg
