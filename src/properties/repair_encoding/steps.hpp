#pragma once

#include <array>

#include "properties/repair_encoding/shape.hpp"
#include "sat/solver.hpp"

namespace pg::sat {

/// An edit of a tree's shape, by the nodes of a Shape. Unlike an index, a node still names the same
/// place after edits elsewhere.
struct StepTaken {
  EditKind kind = EditKind::move;

  /// What is moved, unwrapped or deleted, or the first that is wrapped.
  NodeId subject = no_node;

  /// The sister beside which a node is put, or the last that is wrapped. In a dependency tree, the
  /// new mother.
  NodeId anchor = no_node;
  bool is_before_anchor = false;
};

/// One unknown edit of the shape, or none.
struct Step {
  Formula is_taken;
  std::array<Formula, edit_names.size()> kinds = {};
  NodeSet subject = {};
  NodeSet anchor = {};
  Formula is_before_anchor = {};

  Formula is(EditKind kind) const { return kinds.at(static_cast<std::size_t>(kind)); }
  Formula is(const StepTaken& taken) const;

  /// It must be taken in the latest solution.
  StepTaken decode(const Solver& solver) const;
};

/// Whether any of the kinds changes the shape of such a tree.
bool has_steps(const EditableTree& tree, EditKinds allowed);

/// Applies to the shape any one of the edits of it that `for_each_edit` offers. Step n adds spare
/// phrase n or spare leaf n, if it adds a node.
Step add_step(Circuit& circuit, Shape& shape, EditKinds allowed);

/// The edit that a step stands for, without a label. Its nodes must be those of `tree`.
Edit edit_of(const StepTaken& step, const EditableTree& tree);

}  // namespace pg::sat
