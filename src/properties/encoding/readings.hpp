#pragma once

#include <map>
#include <string>
#include <vector>

#include "properties/encoding/label.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg::sat {

/// The fitting readings of properties/judge/preparation.hpp, for a leaf whose label and word may be
/// open.
class SymbolicReadings {
 public:
  /// For each position among a word's entries, whether that entry is taken. Exactly one fitting
  /// entry is, if there is any.
  using Choice = Formulas;

  /// Those of a phrase: none.
  SymbolicReadings() = default;
  SymbolicReadings(const PropertyGrammar& grammar, const SymbolicLabel& mapped);

  Formula is_admissible() const { return is_admissible_; }

  /// Left to the solver.
  Choice any_choice(Circuit& circuit) const;

  /// The entry at this position if it fits, and else the first that does.
  Choice choice_at(std::size_t position) const;

  /// Follows another grammar, which gives the leaf `its_label` by `its_choice`: the same entry if
  /// that fits here, else the first that unifies with that label, else the first that fits.
  Choice choice_like(const SymbolicReadings& other, const Choice& its_choice,
                     const SymbolicLabel& its_label) const;

  /// The mapped label, unified with the entry that is taken.
  SymbolicLabel label_with(SymbolicLabel mapped, const Choice& choice) const;

  /// What the fitting readings have in common, which is what a relation sees.
  SymbolicLabel common_label(const SymbolicLabel& mapped) const;

 private:
  /// Many words share an entry, which is unified once for them all.
  struct Entry {
    const Avm* avm = nullptr;
    Formulas is_at;  ///< for each position, whether the leaf's word has this entry there
    Formula fits;

    Formula is_taken(const Choice& choice) const;

    friend bool operator==(const Entry& left, const Entry& right) {
      return left.is_at == right.is_at && left.fits == right.fits;
    }
  };

  template <class Test>
  Formulas positions_where(Test test) const;

  std::map<std::string, Entry> entries_;  ///< by key
  Formulas fits_;                         ///< by position
  Formula is_admissible_ = always;
};

}  // namespace pg::sat
