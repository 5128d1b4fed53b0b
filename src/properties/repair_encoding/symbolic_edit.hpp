#pragma once

#include <array>

#include "properties/repair_encoding/symbolic_tree.hpp"
#include "sat/solver.hpp"

namespace pg::sat {

/// An edit of a tree's shape, by the nodes of a SymbolicTree. Unlike an index, a node still names
/// the same place after edits elsewhere.
struct ChosenEdit {
  EditKind kind = EditKind::move;

  /// What is moved, unwrapped or deleted, or the first that is wrapped.
  NodeId subject = no_node;

  /// The sister beside which a node is put, or the last that is wrapped. In a dependency tree, the
  /// new mother.
  NodeId anchor = no_node;
  bool is_before_anchor = false;
};

/// One unknown edit of the shape, or none.
struct SymbolicEdit {
  Formula is_taken;
  std::array<Formula, edit_names.size()> kinds = {};
  NodeSet subject = {};
  NodeSet anchor = {};
  Formula is_before_anchor = {};

  Formula is(EditKind kind) const { return kinds.at(static_cast<std::size_t>(kind)); }
  Formula is(const ChosenEdit& taken) const;

  /// It must be taken in the latest solution.
  ChosenEdit decode(const Solver& solver) const;
};

/// Whether any of the kinds changes the shape of such a tree.
bool has_structural_edits(const EditableTree& tree, EditKinds allowed);

/// Applies to the shape any one of the edits of it that `for_each_edit` offers. SymbolicEdit n adds
/// spare phrase n or spare leaf n, if it adds a node.
SymbolicEdit add_structural_edit(Circuit& circuit, SymbolicTree& symbolic_tree, EditKinds allowed);

/// The edit that a step stands for, without a label. Its nodes must be those of `tree`.
Edit edit_of(const ChosenEdit& step, const EditableTree& tree);

}  // namespace pg::sat
