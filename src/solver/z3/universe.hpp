#pragma once

#include <map>
#include <string>

#include "grammar/grammar.hpp"
#include "solver/z3/label.hpp"

namespace pg::sat {

/// The atoms that a free label may have, feature by feature. Fixed labels need none.
class Universe {
 public:
  using Atoms = std::map<std::string, Value, std::less<>>;

  /// Its closed domains, and what its patterns, maps, projections and lexicon name, words included.
  void add(const Grammar& grammar);
  void add(const Avm& label);
  void add(std::string_view feature, const Value& atoms);

  const Atoms& atoms() const { return atoms_; }

 private:
  void add(const Pattern& pattern);

  Atoms atoms_;
};

/// Any label that a file could give a node, as `label_with_word` has it: any set of atoms for each
/// feature, and on a leaf exactly one word.
SymbolicLabel any_label(Logic& logic, const Universe& universe, Formula is_leaf);

}  // namespace pg::sat
