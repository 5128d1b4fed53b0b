#pragma once

#include "properties/encoding/label.hpp"
#include "properties/grammar/named_atoms.hpp"

namespace pg::sat {

/// The value of `leaf`.
SymbolicValue leaf_value(Formula is_leaf);

/// Any label that a file could give a node, as `label_with_word` has it: any set of the universe's
/// atoms for each feature, and on a leaf exactly one word.
SymbolicLabel any_label(Circuit& circuit, const NamedAtoms& universe, Formula is_leaf);

}  // namespace pg::sat
