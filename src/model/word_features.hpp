#pragma once

// The built-in features that follow from the tree, and that a reader leaves out so that labels
// repeat.

#include "model/tree.hpp"

namespace pg {

/// A node's label with `leaf`, and a leaf's with `word`.
Avm label_with_word(const Tree& source, NodeId node);

/// Sets `lower` from `word`, if the label has that.
void derive_lower(Avm& label);

}  // namespace pg
