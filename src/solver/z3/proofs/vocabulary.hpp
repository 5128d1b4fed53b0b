#pragma once

#include <span>
#include <string>

#include "solver/z3/free_labels.hpp"

namespace pg::sat {

/// Finitely many atoms that stand for all, so that a proof over them holds of every treebank.
struct Vocabulary {
  explicit Vocabulary(std::span<const Grammar* const> grammars);

  NamedAtoms universe;

  /// The atoms in it that no grammar names, by feature. The first is the plainest.
  NamedAtoms::Atoms unnamed;

  /// Only `[cat]`, `[!cat]` and an agreement in `cat` tell a node with no category from one whose
  /// category is unnamed.
  bool may_lack_category = false;
};

}  // namespace pg::sat
