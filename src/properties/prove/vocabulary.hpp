#pragma once

#include <span>
#include <string>

#include "properties/grammar/named_atoms.hpp"
#include "support/deadline.hpp"

namespace pg::sat {

/// Whether some words are to stand for those of the lexicons. A proof about any labels needs none.
enum class Lexicons { sampled, left_out };

/// Finitely many atoms that stand for all, so that a proof over them holds of every treebank. That
/// takes grammars with no opaque conditions.
struct Vocabulary {
  /// Throws OutOfBudget.
  Vocabulary(std::span<const PropertyGrammar* const> grammars, const Deadline& deadline,
             Lexicons lexicons = Lexicons::sampled);

  NamedAtoms universe;

  /// The atoms in it that no grammar names, by feature. The first is the plainest.
  NamedAtoms::Atoms unnamed;

  /// Only `[cat]`, `[!cat]` and an agreement in `cat` tell a node with no category from one whose
  /// category is unnamed.
  bool may_lack_category = false;
};

}  // namespace pg::sat
