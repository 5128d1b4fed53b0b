#pragma once

#include <span>
#include <string>

#include "solver/z3/universe.hpp"

namespace pg::sat {

/// Finitely many atoms that stand for all, so that a proof over them holds of every treebank.
struct Vocabulary {
  explicit Vocabulary(std::span<const Grammar* const> grammars);

  Universe universe;

  /// The atoms in it that no grammar names, by feature. The first is the plainest.
  Universe::Atoms unnamed;
};

}  // namespace pg::sat
