#pragma once

// The built-in features that follow from the tree, and that a reader leaves out so that labels
// repeat.

#include "model/tree.hpp"

namespace pg {

/// A node's label with `leaf`, and a leaf's with `word`. It has its `lemma` too.
Avm label_with_word(const Tree& source, NodeId node);

/// Whether it is an empty element, or a phrase with nothing else below it.
bool is_empty_node(const Tree& source, NodeId node);

/// Whether the label has `empty=+`.
bool is_marked_empty(const Avm& label);

/// Whether it is an empty element or has an index. No edit removes such a node.
bool is_trace_or_indexed(const Tree& source, NodeId node);

/// Sets `lower` from `word`, if the label has that.
void derive_lower(Avm& label);

}  // namespace pg
