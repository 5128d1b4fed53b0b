#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// What edits may put into a tree: the categories and atoms that a grammar names.
struct Candidates {
  explicit Candidates(const PropertyGrammar& grammar);

  /// Those that a construction names, and does not give `constituency none`.
  std::set<std::string> phrase_categories;
  std::set<std::string> lexical_categories;

  /// For dependency trees, where NOUN and NOUNP both name the tag NOUN.
  std::set<std::string> word_tags;

  /// By feature, for those that an edit may set.
  std::map<std::string, Value, std::less<>> atoms;
};

/// NOUN, for NOUN and for NOUNP.
std::string word_tag_of(const std::string& category);

/// The readings that `insert` tries. Of a large lexicon it is one for each cell, if the grammar
/// cannot tell the words of a cell apart.
std::vector<Lexicon::Entry> words_to_insert(const PropertyGrammar& grammar);
std::size_t count_words_to_insert(const PropertyGrammar& grammar);

}  // namespace pg
