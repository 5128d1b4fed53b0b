// Most words of a large lexicon differ only in atoms that no pattern names and no agreement
// compares, such as their forms and lemmas. Put one such word in the place of another, rename those
// atoms on the leaf, and each grammar judges the tree as before. So a proof needs one word for each
// list of readings, up to that renaming.

#include "properties/prove/lexicon_sample.hpp"

#include <functional>
#include <map>
#include <unordered_set>

#include "sat/circuit.hpp"
#include "support/unicode.hpp"

namespace pg::sat {
namespace {

using LexiconList = std::vector<const Lexicon*>;

/// Calls `visit(feature, atom)` for each atom of a reading.
template <class Visit>
void for_each_atom(const Lexicon::CompactReading& reading, Visit visit) {
  for (const auto& [feature, value] : reading.cell->entries()) {
    for (const std::string& atom : value.atoms()) {
      visit(feature, atom);
    }
  }
  if (!reading.lemma.empty()) {
    visit(std::string(builtin::lemma), reading.lemma);
  }
}

/// The word's readings in each lexicon, with numbers for the atoms that can be renamed. The
/// separators are not UTF-8, and so in no atom.
std::string signature_of(const std::string& word, const LexiconList& lexicons,
                         const std::set<std::string>& compared, const NamedAtoms& named) {
  std::string signature;
  std::map<std::string_view, std::size_t> numbers;
  const auto add_atom = [&](const std::string& feature, std::string_view atom) {
    const auto known = named.atoms().find(feature);
    signature += feature;
    if (compared.contains(feature) || feature == builtin::word || feature == builtin::lower ||
        (known != named.atoms().end() && known->second.contains(atom))) {
      signature.append(1, '\xFB').append(atom);
    } else {
      const std::size_t number = numbers.emplace(atom, numbers.size()).first->second;
      signature.append(1, '\xFC').append(std::to_string(number));
    }
    signature += '\xFD';
  };
  for (const Lexicon* lexicon : lexicons) {
    for (const Lexicon::CompactReading& reading : lexicon->compact_readings(word)) {
      for_each_atom(reading, add_atom);
      signature += '\xFE';
    }
    signature += '\xFF';
  }
  return signature;
}

/// Adds each word that `is_wanted`, with the atoms of its readings. The universe changes only once
/// all words have been tested.
void add_words_if(const LexiconList& lexicons, const Deadline& deadline, NamedAtoms& universe,
                  const std::function<bool(const std::string&)>& is_wanted) {
  std::map<std::string, std::set<std::string>> kept;
  const auto keep = [&](const std::string& word) {
    kept[std::string(builtin::word)].insert(word);
    for (const Lexicon* lexicon : lexicons) {
      for (const Lexicon::CompactReading& reading : lexicon->compact_readings(word)) {
        for_each_atom(reading, [&](const std::string& feature, std::string_view atom) {
          kept[feature].emplace(atom);
        });
      }
    }
  };
  for (const Lexicon* lexicon : lexicons) {
    const Lexicon* first = lexicons.front();
    for (std::size_t index = 0; index < lexicon->size(); ++index) {
      stop_at(deadline);
      const std::string word(lexicon->word(index));
      // Two versions of a lexicon mostly have the same words in the same places.
      const bool is_new = lexicon == first || index >= first->size() || first->word(index) != word;
      if (is_new && is_wanted(word)) {
        keep(word);
      }
    }
  }
  for (const auto& [feature, atoms] : kept) {
    universe.add(feature, value_with(atoms));
  }
}

}  // namespace

Value value_with(const std::set<std::string>& atoms) {
  Value value;
  for (const std::string& atom : atoms) {
    value.add(atom);
  }
  return value;
}

void add_lexicon_sample(std::span<const PropertyGrammar* const> grammars,
                        const std::set<std::string>& compared, const Deadline& deadline,
                        NamedAtoms& universe) {
  LexiconList lexicons;
  for (const PropertyGrammar* grammar : grammars) {
    if (grammar->lexicon) {
      lexicons.push_back(&*grammar->lexicon);
    }
  }
  // A `map` can give any leaf a named word, so the atoms of its readings are named too.
  const Value named_forms = universe.atoms().find(builtin::lower)->second;
  const auto is_named = [&](const std::string& word) {
    return named_forms.contains(to_lower(word));
  };
  add_words_if(lexicons, deadline, universe, is_named);

  const bool compares_words = compared.contains(std::string(builtin::word)) ||
                              compared.contains(std::string(builtin::lower));
  std::unordered_set<std::string> signatures;
  add_words_if(lexicons, deadline, universe, [&](const std::string& word) {
    return compares_words ||
           (!is_named(word) &&
            signatures.insert(signature_of(word, lexicons, compared, universe)).second);
  });
}

}  // namespace pg::sat
