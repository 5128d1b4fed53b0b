#pragma once

#include <optional>
#include <vector>

#include "properties/repair/editable_tree.hpp"

namespace pg {

/// How likely it is that a neighbour of a tree is what the tree should have been: how usual the
/// neighbour is, and how easily the one is written for the other.
class TreeLikelihood {
 public:
  /// The tree must have no edits, and its labels must have evidence.
  explicit TreeLikelihood(EditableTree original);

  /// A logarithm in millionths, so that sums do not depend on the order of their terms. The
  /// original has 0.
  std::int64_t of(const EditableTree& tree);

  /// The part of that, 0 or less, which is due to tags that are new to their words, and to bundles
  /// of features that are new to their tags.
  std::int64_t of_novelties(const EditableTree& tree) const;

  /// The likelihood of a tree as a multiple of that of the likeliest. It nears 1 as the evidence
  /// dwindles.
  double ratio(std::int64_t likelihood, std::int64_t greater) const;

  /// In the units of `ScoredTree::work`.
  std::uint64_t work() const { return work_; }

 private:
  std::vector<bool> changed_nodes(const EditableTree& tree) const;
  std::int64_t of_node(const EditableTree& tree, NodeId node);
  std::int64_t of_original_node(NodeId node);
  std::int64_t of_other_form(const EditableTree& tree, NodeId leaf) const;
  std::int64_t edit_penalty(const EditableTree& tree, NodeId node) const;

  EditableTree original_;
  const Evidence& evidence_;
  std::vector<std::optional<std::int64_t>> of_original_;
  std::uint64_t work_ = 0;
};

}  // namespace pg
