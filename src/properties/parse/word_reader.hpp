#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "properties/parse/lattice.hpp"
#include "treebank/entry.hpp"

namespace pg {

/// What a sentence's text comes to. Its offsets are in that text.
struct ReadWords {
  std::unique_ptr<Lattice> lattice;  ///< null if some remark is an error
  std::vector<std::size_t> offsets;  ///< of each word
  std::vector<Remark> remarks;
};

/// Turns text into words with their readings. Threads may share one.
class WordReader {
 public:
  /// Text that is not tagged needs a grammar with a lexicon.
  WordReader(const PropertyGrammar& grammar, bool is_tagged);

  ReadWords read(std::string_view text) const;

  const Candidates& candidates() const { return candidates_; }

 private:
  Word word_of(std::string_view written, std::size_t offset, std::vector<Remark>& remarks) const;
  Remark why_unknown(const Word& word) const;

  const PropertyGrammar& grammar_;
  Candidates candidates_;
  bool is_tagged_;
};

/// A parsed tree whose offsets are those of its words, in place of their indices.
Tree with_offsets(const Tree& parsed, const std::vector<std::size_t>& offsets);

/// Where the part of `sentence` at `offset` stands in a file's text, which has the sentence at
/// `begin` or just after it, perhaps with quotes and escapes.
std::size_t offset_as_written(std::string_view written, std::size_t begin,
                              std::string_view sentence, std::size_t offset);

}  // namespace pg
