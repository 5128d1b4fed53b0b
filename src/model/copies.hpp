#pragma once

#include <functional>

#include "model/tree.hpp"

namespace pg {

/// A copy that shares nothing with the original. A reader goes on adding to its table of labels,
/// which no other thread may then look at.
Tree with_own_labels(const Tree& tree);

/// Such a copy, in which each node has the offset that `offset_of` gives it.
Tree with_offsets(const Tree& tree, const std::function<std::uint32_t(NodeId)>& offset_of);

}  // namespace pg
