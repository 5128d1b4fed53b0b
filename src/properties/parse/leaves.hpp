#pragma once

#include <string>
#include <vector>

#include "properties/repair/candidates.hpp"

namespace pg {

/// A token of a sentence.
struct Word {
  std::string form;  ///< in NFC
  Avm tag = {};      ///< what the user says of it, which is nothing unless it is tagged
};

/// One leaf that a word can be.
struct Leaf {
  Avm written;  ///< its label in the tree that is shown
  Avm judged;   ///< the one reading that fits that, after `map`
};

struct Leaves {
  std::vector<Leaf> choices;  ///< none for a word that the lexicon does not admit
  bool is_ignored = false;    ///< then there is one choice, and it takes no part in the parse
};

/// A word with each of its readings. One that the lexicon lacks keeps its tag; with no tag, an open
/// lexicon lets it take each lexical category.
Leaves leaves_of(const PropertyGrammar& grammar, const Candidates& candidates, const Word& word);

}  // namespace pg
