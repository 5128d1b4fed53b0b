#include "properties/repair/candidates.hpp"

#include <algorithm>

#include "properties/grammar/categories.hpp"
#include "properties/grammar/named_atoms.hpp"
#include "treebank/brackets/label.hpp"

namespace pg {
namespace {

NamedAtoms::Atoms atoms_named_by(const PropertyGrammar& grammar) {
  NamedAtoms named;
  named.add(grammar);
  named.add(grammar.start.value_or(Pattern()));
  for (const auto& [feature, declared] : grammar.features) {
    for (const auto& entry : declared.named_values) {
      named.add(feature, entry.second.value);
    }
  }
  for (const Avm& cell :
       grammar.lexicon ? std::span(grammar.lexicon->cells()) : std::span<const Avm>()) {
    named.add(cell);
  }
  return named.atoms();
}

bool can_be_set(const PropertyGrammar& grammar, std::string_view feature) {
  constexpr std::array fixed{builtin::cat, builtin::word, builtin::lower, builtin::lemma,
                             builtin::leaf};
  return std::ranges::count(fixed, feature) == 0 && !grammar.meta_features.contains(feature) &&
         !(grammar.keeps_empty && std::ranges::count(builtin::of_empty_elements, feature) > 0);
}

bool takes_one_word_for_a_cell(const PropertyGrammar& grammar) {
  constexpr std::size_t many_readings = 20'000;
  if (grammar.lexicon.value().count_readings() <= many_readings) {
    return false;
  }
  FeatureNames tested;
  for (const Pattern* pattern : patterns_of(grammar)) {
    pattern->add_features_to(tested);
  }
  return !tested.contains(builtin::word) && !tested.contains(builtin::lower) &&
         !tested.contains(builtin::lemma);
}

}  // namespace

std::string word_tag_of(const std::string& category) {
  // The one universal tag that itself ends in P.
  const bool is_phrase = category.size() > 1 && category.ends_with('P') && category != "ADP";
  return is_phrase ? category.substr(0, category.size() - 1) : category;
}

Candidates::Candidates(const PropertyGrammar& grammar)
    : phrase_categories(phrase_categories_of(grammar)), atoms(atoms_named_by(grammar)) {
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
}

std::vector<Lexicon::Entry> words_to_insert(const PropertyGrammar& grammar) {
  if (!grammar.lexicon) {
    return {};
  }
  return takes_one_word_for_a_cell(grammar) ? grammar.lexicon->one_entry_of_each_cell()
                                            : grammar.lexicon->entries();
}

std::size_t count_words_to_insert(const PropertyGrammar& grammar) {
  if (!grammar.lexicon) {
    return 0;
  }
  return takes_one_word_for_a_cell(grammar) ? grammar.lexicon->cells().size()
                                            : grammar.lexicon->count_readings();
}

}  // namespace pg
