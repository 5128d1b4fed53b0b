#pragma once

#include <span>
#include <string>

#include "properties/encoding/free_labels.hpp"

namespace pg::sat {

/// Finitely many atoms that stand for all, so that a proof over them holds of every treebank.
struct Vocabulary {
  /// With words that stand for those of the lexicons. Throws OutOfBudget.
  Vocabulary(std::span<const PropertyGrammar* const> grammars, const Deadline& deadline);

  /// For proofs about any labels, to which the lexicon would add nothing.
  static Vocabulary of_patterns(const PropertyGrammar& grammar, const Deadline& deadline);

  NamedAtoms universe;

  /// The atoms in it that no grammar names, by feature. The first is the plainest.
  NamedAtoms::Atoms unnamed;

  /// Only `[cat]`, `[!cat]` and an agreement in `cat` tell a node with no category from one whose
  /// category is unnamed.
  bool may_lack_category = false;

 private:
  Vocabulary(std::span<const PropertyGrammar* const> grammars,
             std::span<const PropertyGrammar* const> with_lexicons, const Deadline& deadline);
};

}  // namespace pg::sat
