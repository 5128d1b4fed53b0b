#pragma once

#include <vector>

#include "properties/induce/phrase.hpp"
#include "properties/induce/standards.hpp"

namespace pg::induce {

/// All that the properties of one category of phrase are learnt from.
struct Evidence {
  const Census& census;
  const Classes& classes;
  const Standards& standards;
  double phrases = 0;  ///< the number of sound ones
  std::vector<Phrase> sound;
  std::vector<Phrase> faulty;

  /// `terms_of(daughter)` gives more terms that she matches.
  template <class TermsOf>
  void add_terms(TermsOf terms_of) {
    for (std::vector<Phrase>* list : {&sound, &faulty}) {
      for (Phrase& phrase : *list) {
        for (Daughter& daughter : phrase.daughters) {
          daughter.terms |= terms_of(daughter);
          phrase.terms |= daughter.terms;
        }
      }
    }
  }
};

}  // namespace pg::induce
