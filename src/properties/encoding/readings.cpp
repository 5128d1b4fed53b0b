#include "properties/encoding/readings.hpp"

#include <algorithm>

#include "properties/judge/nth_reading.hpp"

namespace pg::sat {
namespace {

/// What the lexicon may be asked for. That is one atom, unless a `map` has made the word a set.
std::vector<std::pair<std::string, Formula>> spellings(const PropertyGrammar& grammar,
                                                       const SymbolicValue& word) {
  std::vector<std::pair<std::string, Formula>> found;
  Formula is_set = never;
  for (const MapRule& rule : grammar.maps) {
    const Value* set = rule.to.replaced.find(builtin::word);
    if (set != nullptr && set->atoms().size() > 1) {
      Formulas is_this{!word.has_atom_outside(*set)};
      for (const std::string& atom : set->atoms()) {
        is_this.push_back(word.has(atom));
      }
      found.emplace_back(set->text(), all_of(is_this));
      is_set = is_set || found.back().second;
    }
  }
  for (const auto& [atom, formula] : word.atoms) {
    found.emplace_back(atom, formula && !is_set);
  }
  return found;
}

Formula unifies(const SymbolicLabel& label, const Avm& reading) {
  return for_all(reading.entries(), [&](const Avm::Entry& entry) {
    return !label[entry.feature].present || label[entry.feature].shares_atom_with(entry.value);
  });
}

/// The first position that holds in the first row in which any does.
Formulas first_holding(const std::vector<Formulas>& rows) {
  Formulas first(rows.front().size());
  Formula is_found = never;
  for (const Formulas& row : rows) {
    for (std::size_t position = 0; position < row.size(); ++position) {
      first[position] = first[position] || (row[position] && !is_found);
      is_found = is_found || row[position];
    }
  }
  return first;
}

bool leaves_a_choice(const Formulas& fits) {
  return std::ranges::count_if(fits, [](Formula one) { return !one.is_false(); }) > 1;
}

}  // namespace

SymbolicReadings::SymbolicReadings(const PropertyGrammar& grammar, const SymbolicLabel& mapped) {
  if (!grammar.lexicon) {
    return;
  }
  Formulas listed;
  std::map<std::string, std::vector<Formulas>> words_by_entry;
  const Formula is_empty = grammar.keeps_empty ? mapped[builtin::empty].has("+") : never;
  for (const auto& [word, is_spelt] : spellings(grammar, mapped[builtin::word])) {
    const Formula is_word = is_spelt && !is_empty;
    const std::vector<Avm>* readings = grammar.lexicon->find(word);
    if (readings == nullptr) {
      continue;
    }
    if (!is_word.is_constant()) {
      is_word.circuit().spend(4 * readings->size());
    }
    listed.push_back(is_word);
    fits_.resize(std::max(fits_.size(), readings->size()));
    for (std::size_t position = 0; position < readings->size(); ++position) {
      const std::string key = (*readings)[position].key();
      entries_[key].avm = &(*readings)[position];
      std::vector<Formulas>& words = words_by_entry[key];
      words.resize(std::max(words.size(), position + 1));
      words[position].push_back(is_word);
    }
  }
  for (auto& [key, entry] : entries_) {
    entry.is_at = formulas_for(words_by_entry[key], any_of);
    entry.fits = unifies(mapped, *entry.avm);
  }
  fits_ = positions_where([](const std::string&, const Avm&) { return always; });
  // The first fitting entry that the label names shuts out the others.
  Formulas named;
  for (std::size_t position = 0; position < fits_.size(); ++position) {
    named.push_back(fits_[position] && mapped[nth_reading].has(std::to_string(position + 1)));
  }
  const Formula names_any = any_of(named);
  named = first_holding({named});
  for (std::size_t position = 0; position < fits_.size(); ++position) {
    fits_[position] = named[position] || (fits_[position] && !names_any);
  }
  if (grammar.checks_lexicon()) {
    is_admissible_ =
        is_empty || any_of(fits_) || (Formula(grammar.lexicon->is_open()) && !any_of(listed));
  }
}

/// For each position, whether the entry there fits and passes the test.
template <class Test>
Formulas SymbolicReadings::positions_where(Test test) const {
  std::vector<Formulas> cases(fits_.size());
  for (const auto& [key, entry] : entries_) {
    const Formula passes = entry.fits && test(key, *entry.avm);
    for (std::size_t position = 0; position < entry.is_at.size(); ++position) {
      cases[position].push_back(entry.is_at[position] && passes);
    }
  }
  return formulas_for(cases, any_of);
}

Formula SymbolicReadings::Entry::is_taken(const Choice& choice) const {
  Formulas cases;
  for (std::size_t position = 0; position < is_at.size(); ++position) {
    cases.push_back(is_at[position] && choice[position]);
  }
  return any_of(cases);
}

SymbolicReadings::Choice SymbolicReadings::any_choice(Circuit& circuit) const {
  if (!leaves_a_choice(fits_)) {
    return fits_;
  }
  const Formulas wanted = formulas_for(
      fits_, [&](Formula fits) { return fits.is_false() ? never : fits && circuit.input(); });
  return first_holding({wanted, fits_});
}

SymbolicReadings::Choice SymbolicReadings::choice_at(std::size_t position) const {
  Formulas wanted(fits_.size());
  if (position < fits_.size()) {
    wanted[position] = fits_[position];
  }
  return first_holding({wanted, fits_});
}

SymbolicReadings::Choice SymbolicReadings::choice_like(const SymbolicReadings& other,
                                                       const Choice& its_choice,
                                                       const SymbolicLabel& its_label) const {
  if (!leaves_a_choice(fits_)) {
    return fits_;
  }
  // With shared formulas, the solver need not prove that two equal lexicons give equal labels.
  if (entries_ == other.entries_) {
    return its_choice;
  }
  const Formulas same = positions_where([&](const std::string& key, const Avm&) {
    const auto its_entry = other.entries_.find(key);
    return its_entry == other.entries_.end() ? never : its_entry->second.is_taken(its_choice);
  });
  const Formulas compatible = positions_where(
      [&](const std::string&, const Avm& entry) { return unifies(its_label, entry); });
  return first_holding({same, compatible, fits_});
}

SymbolicLabel SymbolicReadings::label_with(SymbolicLabel mapped, const Choice& choice) const {
  std::vector<LabelOption> options;
  options.reserve(entries_.size());
  for (const auto& [key, entry] : entries_) {
    options.push_back({entry.is_taken(choice), entry.avm});
  }
  const SymbolicLabel taken = one_of(options);
  for (const auto& [feature, given] : taken.values()) {
    const SymbolicValue& own = mapped[feature];
    mapped.set(feature,
               holds_tags(feature) ? if_then_else(own.present, own, given) : meet(own, given));
  }
  return mapped;
}

SymbolicLabel SymbolicReadings::common_label(const SymbolicLabel& mapped) const {
  std::vector<PossibleLabel> readings{{!any_of(fits_), mapped}};
  for (std::size_t position = 0; position < fits_.size(); ++position) {
    Choice choice(fits_.size());
    choice[position] = fits_[position];
    readings.push_back({fits_[position], label_with(mapped, choice)});
  }
  return generalize(readings);
}

}  // namespace pg::sat
