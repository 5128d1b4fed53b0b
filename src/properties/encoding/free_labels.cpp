#include "properties/encoding/free_labels.hpp"

namespace pg::sat {

SymbolicValue leaf_value(Formula is_leaf) {
  return if_then_else(is_leaf, SymbolicValue(Value{"+"}), SymbolicValue(Value{"-"}));
}

SymbolicLabel any_label(Circuit& circuit, const NamedAtoms& universe, Formula is_leaf) {
  SymbolicLabel label;
  for (const auto& [feature, atoms] : universe.atoms()) {
    if (feature == builtin::word) {
      label.set(feature, if_then_else(is_leaf, any_atom(circuit, atoms), {}));
    } else if (feature != builtin::lower && feature != builtin::leaf) {
      label.set(feature, any_value(circuit, atoms));
    }
  }
  label.set(builtin::leaf, leaf_value(is_leaf));
  return label;
}

}  // namespace pg::sat
