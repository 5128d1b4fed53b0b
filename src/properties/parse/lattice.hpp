#pragma once

#include <vector>

#include "properties/parse/forest.hpp"

namespace pg {

/// A sentence with the leaves that its words can be.
class Lattice {
 public:
  Lattice(const PropertyGrammar& grammar, const Candidates& candidates, std::vector<Word> words);
  Lattice(const Lattice&) = delete;
  Lattice& operator=(const Lattice&) = delete;

  const std::vector<Word>& words() const { return words_; }

  /// The indices of the words that can be no leaf. There is no parse unless it is empty.
  std::vector<std::size_t> unknown_words() const;

  /// Of the words that are not ignored.
  const std::vector<const Leaves*>& parsed() const { return parsed_; }

  /// The index among all words of one of those.
  std::size_t index_of(std::size_t parsed_word) const;

  /// An ignored word goes under the lowest phrase that holds both its neighbours, or else under the
  /// root of a whole tree. A node's offset is the index of its first word.
  Tree tree_of(const Derivation& derivation) const;

 private:
  std::vector<Word> words_;
  std::vector<Leaves> leaves_;
  std::vector<const Leaves*> parsed_;
};

}  // namespace pg
