#pragma once

// Values and labels that depend on a solver's choices. They mirror model/.

#include <map>
#include <span>
#include <string>

#include "model/pattern.hpp"
#include "properties/grammar/named_atoms.hpp"
#include "sat/circuit.hpp"

namespace pg::sat {

class Solver;

/// A feature's value. The default is a missing one. An atom that is not listed is never part of it.
/// In a label, `present` holds exactly when some atom does.
struct SymbolicValue {
  SymbolicValue() = default;
  explicit SymbolicValue(const Value& fixed);

  Formula has(std::string_view atom) const;

  /// It also has the atom where `condition` holds. `present` is the caller's to set.
  void add(const std::string& atom, Formula condition);

  Formula shares_atom_with(const Value& other) const;
  Formula has_atom_outside(const Value& other) const;
  Formula has_some_atom() const { return has_atom_outside({}); }

  Formula present;
  std::map<std::string, Formula, std::less<>> atoms;
};

/// Any set of these atoms, or no value.
SymbolicValue any_value(Circuit& circuit, const Value& atoms);

/// Exactly one of these atoms, of which there must be some.
SymbolicValue any_atom(Circuit& circuit, const Value& atoms);

SymbolicValue if_then_else(Formula condition, const SymbolicValue& then,
                           const SymbolicValue& otherwise);

/// The atoms in common, where a missing value is the top. It may be present and have none.
SymbolicValue meet(const SymbolicValue& left, const SymbolicValue& right);

/// The atoms of either, where a missing value has none.
SymbolicValue join(SymbolicValue left, const SymbolicValue& right);

class SymbolicLabel {
 public:
  using Values = std::map<std::string, SymbolicValue, std::less<>>;

  SymbolicLabel() = default;
  explicit SymbolicLabel(const Avm& fixed);

  const SymbolicValue& operator[](std::string_view feature) const;
  void set(std::string_view feature, SymbolicValue value);
  const Values& values() const { return values_; }

 private:
  Values values_;
};

SymbolicLabel if_then_else(Formula condition, const SymbolicLabel& then,
                           const SymbolicLabel& otherwise);

struct LabelOption {
  Formula is_chosen;
  const Avm* label = nullptr;
};

/// The label that is chosen. At most one may be; with none, the label has no features.
SymbolicLabel one_of(std::span<const LabelOption> options);

struct PossibleLabel {
  Formula is_possible;
  SymbolicLabel label;
};

/// What those that are possible have in common, as for AVMs.
SymbolicLabel generalize(std::span<const PossibleLabel> labels);

/// `+` or `-`, as for `leaf`.
SymbolicValue sign_of(Formula is_plus);

/// The value that a judged label has for the key of a ContextTest.
SymbolicValue context_value(Formula holds);

/// Any label that a file could give a node, as `label_with_word` has it: any set of the universe's
/// atoms for each feature, and on a leaf exactly one word.
SymbolicLabel any_label(Circuit& circuit, const NamedAtoms& universe, Formula is_leaf);

Formula subsumes(const AvmExpression& expression, const SymbolicLabel& label);
Formula matches(const Pattern& pattern, const SymbolicLabel& label);

/// The label in the solver's model.
Avm decode(const SymbolicLabel& label, const Solver& solver);

}  // namespace pg::sat
