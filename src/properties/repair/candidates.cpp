#include "properties/repair/candidates.hpp"

#include <algorithm>

#include "properties/grammar/categories.hpp"
#include "properties/grammar/named_atoms.hpp"
#include "treebank/brackets/label.hpp"

namespace pg {
namespace {

NamedAtoms::Atoms atoms_named_by(const PropertyGrammar& grammar,
                                 const std::vector<Candidates::Word>& words) {
  NamedAtoms named;
  named.add(grammar);
  named.add(grammar.start.value_or(Pattern()));
  for (const auto& [feature, declared] : grammar.features) {
    for (const auto& entry : declared.named_values) {
      named.add(feature, entry.second.value);
    }
  }
  for (const Candidates::Word& word : words) {
    for (const auto& [feature, value] : word.reading.entries()) {
      // A lexicon has as many lemmas as words, and no edit sets one.
      if (feature != builtin::lemma) {
        named.add(feature, value);
      }
    }
  }
  return named.atoms();
}

bool can_be_set(const PropertyGrammar& grammar, std::string_view feature) {
  constexpr std::array fixed{builtin::cat, builtin::word, builtin::lower, builtin::lemma,
                             builtin::leaf};
  return std::ranges::count(fixed, feature) == 0 && !grammar.meta_features.contains(feature) &&
         !(grammar.keeps_empty && std::ranges::count(builtin::of_empty_elements, feature) > 0);
}

std::string word_tag_of(const std::string& category) {
  // The one universal tag that itself ends in P.
  const bool is_phrase = category.size() > 1 && category.ends_with('P') && category != "ADP";
  return is_phrase ? category.substr(0, category.size() - 1) : category;
}

std::vector<Candidates::Word> words_of(const PropertyGrammar& grammar) {
  std::vector<Candidates::Word> words;
  if (grammar.lexicon) {
    for (const auto& [form, readings] : grammar.lexicon->entries()) {
      for (const Avm& reading : readings) {
        words.push_back({form, reading});
      }
    }
  }
  std::ranges::stable_sort(words, {}, &Candidates::Word::form);
  return words;
}

}  // namespace

Candidates::Candidates(const PropertyGrammar& grammar)
    : phrase_categories(phrase_categories_of(grammar)), words(words_of(grammar)) {
  atoms = atoms_named_by(grammar, words);
  for (const std::string& category : atoms[std::string(builtin::cat)].atoms()) {
    if (grammar.keeps_empty && category == empty_element_label) {
      phrase_categories.erase(category);
      continue;
    }
    if (!phrase_categories.contains(category)) {
      lexical_categories.insert(category);
    }
    if (category != "ROOT") {
      word_tags.insert(word_tag_of(category));
    }
  }
  std::erase_if(atoms, [&](const auto& entry) {
    return entry.second.empty() || !can_be_set(grammar, entry.first);
  });
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (const Value* lemma = words[index].reading.find(builtin::lemma)) {
      for (const std::string& atom : lemma->atoms()) {
        words_by_lemma.emplace(atom, index);
      }
    }
  }
}

}  // namespace pg
