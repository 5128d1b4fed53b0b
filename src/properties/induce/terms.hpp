#pragma once

#include <vector>

#include "properties/induce/faults.hpp"
#include "properties/induce/thresholds.hpp"

namespace pg::induce {

/// What is known of the whole treebank when its constructions are learnt.
struct Training {
  Training(const std::deque<ThreadCounts>& threads, const Settings& settings)
      : stats(threads),
        thresholds(settings, stats.trees, stats.phrases),
        classes(fold_categories(stats, thresholds.min_support)),
        maker(stats, classes) {}

  Statistics stats;
  Thresholds thresholds;
  Classes classes;
  FaultMaker maker;
};

/// All that the properties of one category of phrase are learnt from.
struct Evidence {
  const Training& training;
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

/// The simplest pattern: a class of categories, or a function tag.
struct Term {
  bool is_tag = false;
  std::uint32_t id = 0;

  // clang-tidy 14 finds fault with the comparisons that the compiler writes.
  // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
  friend auto operator<=>(const Term&, const Term&) = default;
};

/// What the properties of one construction may speak of.
struct TermTable {
  std::vector<Term> terms;        ///< the commonest first
  std::vector<TermSet> overlaps;  ///< for each, those that some daughter matches with it
  TermSet heads = 0;              ///< of a dependency tree; every phrase has exactly one
  TermSet slips = 0;

  TermSet overlapping(TermSet some) const;
};

/// Chooses the terms, and gives each daughter of the evidence those that she matches.
TermTable assign_terms(Evidence& evidence);

}  // namespace pg::induce
