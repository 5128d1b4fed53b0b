#pragma once

#include <map>
#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// Those that a tree's labels are matched against when it is judged, which `start` is not. Those
/// inside relations are among them.
std::vector<const Pattern*> patterns_of(const PropertyGrammar& grammar);

/// Sets of atoms, by feature. A feature may be there with no atom.
class NamedAtoms {
 public:
  using Atoms = std::map<std::string, Value, std::less<>>;

  /// Its closed domains, and what its patterns, maps and projections name. Not its lexicon.
  void add(const PropertyGrammar& grammar);
  void add(const Pattern& pattern);
  void add(const Avm& label);
  void add(std::string_view feature, const Value& atoms);

  const Atoms& atoms() const { return atoms_; }

 private:
  Atoms atoms_;
};

}  // namespace pg
