#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// What edits may put into a tree: the categories, atoms and words that a grammar names.
struct Candidates {
  explicit Candidates(const PropertyGrammar& grammar);

  struct Word {
    std::string form;
    Avm reading;
  };

  /// Those that a construction names, and does not give `constituency none`.
  std::set<std::string> phrase_categories;
  std::set<std::string> lexical_categories;

  /// For dependency trees, where NOUN and NOUNP both name the tag NOUN.
  std::set<std::string> word_tags;

  /// By feature, for those that an edit may set.
  std::map<std::string, Value, std::less<>> atoms;

  /// Every reading in the lexicon, by form; and their indices by lemma.
  std::vector<Word> words;
  std::multimap<std::string, std::size_t> words_by_lemma;
};

}  // namespace pg
