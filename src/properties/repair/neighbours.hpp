#pragma once

#include <functional>
#include <span>

#include "properties/repair/editable_tree.hpp"

namespace pg {

/// Where some edits of one kind would act.
struct Reach {
  EditKind kind = EditKind::relabel;

  /// The nodes whose label or daughters they change, or whose daughter's label.
  NodeId first = no_node;
  NodeId second = no_node;

  /// For a move, the other phrases whose daughters decide that it is possible.
  std::span<const NodeId> path = {};
};

/// The definition of the edits. Offers each edit of the tree as it now is to `visit`, and stops if
/// that returns false; but first asks `wanted`, for all the edits of a reach at once. `visit` may
/// apply edits, and must undo them. Returns whether it came to the end.
///
/// A wide tree has many reaches that nobody wants, so `may_go_on` is asked before each node's.
bool for_each_edit(const EditableTree& tree, EditKinds allowed,
                   const std::function<bool(const Reach&)>& wanted,
                   const std::function<bool(const Edit&)>& visit,
                   const std::function<bool()>& may_go_on = {});

/// Whether `for_each_edit` would offer this edit, given every kind.
bool is_possible(const EditableTree& tree, const Edit& edit);

}  // namespace pg
