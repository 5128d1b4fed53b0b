#include "repair/candidates.hpp"

#include <algorithm>

#include "grammar/categories.hpp"

namespace pg {
namespace {

using AtomsByFeature = std::map<std::string, Value, std::less<>>;

void note_atoms(const Pattern& pattern, AtomsByFeature& atoms) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      atoms[condition.feature].add(condition.value);
    }
  }
}

void note_atoms(const Avm& label, AtomsByFeature& atoms) {
  for (const auto& [feature, value] : label.entries()) {
    // A lexicon has as many lemmas as words, and no edit sets one.
    if (feature != builtin::lemma) {
      atoms[feature].add(value);
    }
  }
}

AtomsByFeature atoms_named_by(const Grammar& grammar, const std::vector<Candidates::Word>& words) {
  AtomsByFeature atoms;
  for (const auto& [name, feature] : grammar.features) {
    atoms[name].add(feature.domain.value_or(Value()));
    for (const auto& [value_name, named] : feature.named_values) {
      atoms[name].add(named.value);
    }
  }
  note_atoms(grammar.start.value_or(Pattern()), atoms);
  for (const MapRule& rule : grammar.maps) {
    note_atoms(rule.from, atoms);
    note_atoms(rule.to.replaced, atoms);
  }
  for (const Pattern& pattern : grammar.ignored) {
    note_atoms(pattern, atoms);
  }
  for (const Construction& construction : grammar.constructions) {
    note_atoms(construction.pattern, atoms);
    for (const Projection& projection : construction.projections) {
      note_atoms(projection.from, atoms);
      atoms[projection.feature].add(projection.constant.value_or(Value()));
    }
  }
  for (const Property& property : grammar.properties) {
    note_atoms(property.first, atoms);
    note_atoms(property.second, atoms);
  }
  for (const Candidates::Word& word : words) {
    note_atoms(word.reading, atoms);
  }
  return atoms;
}

std::string word_tag_of(const std::string& category) {
  // The one universal tag that itself ends in P.
  const bool is_phrase = category.size() > 1 && category.ends_with('P') && category != "ADP";
  return is_phrase ? category.substr(0, category.size() - 1) : category;
}

std::vector<Candidates::Word> words_of(const Grammar& grammar) {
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

Candidates::Candidates(const Grammar& grammar)
    : phrase_categories(phrase_categories_of(grammar)), words(words_of(grammar)) {
  atoms = atoms_named_by(grammar, words);
  for (const std::string& category : atoms[std::string(builtin::cat)].atoms()) {
    if (!phrase_categories.contains(category)) {
      lexical_categories.insert(category);
    }
    if (category != "ROOT") {
      word_tags.insert(word_tag_of(category));
    }
  }
  std::erase_if(atoms, [](const auto& entry) {
    const std::string& feature = entry.first;
    return entry.second.empty() || feature == builtin::cat || feature == builtin::word ||
           feature == builtin::lower || feature == builtin::lemma || feature == builtin::leaf;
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
