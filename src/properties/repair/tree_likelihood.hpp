#pragma once

#include <optional>
#include <vector>

#include "properties/repair/editable_tree.hpp"

namespace pg {

/// How likely it is that a neighbour of a tree is what the tree should have been: how usual the
/// neighbour is, by the model that `audit` uses, and how easily the one is written for the other.
class TreeLikelihood {
 public:
  /// The tree must have no edits, and its labels must have evidence.
  explicit TreeLikelihood(EditableTree original);

  /// A logarithm in millionths, so that sums do not depend on the order of their terms.
  std::int64_t of(const EditableTree& tree);

  /// The part of that, 0 or less, which is due to tags that are new to their words, and to bundles
  /// of features that are new to their tags.
  std::int64_t of_novelties(const EditableTree& tree) const;

  /// The likelihood of a tree as a multiple of that of the likeliest. It nears 1 as the evidence
  /// dwindles.
  double ratio(std::int64_t likelihood, std::int64_t greater) const;

  /// Whether there is evidence enough to call a repair unlikely, and not only less likely than
  /// another.
  bool knows_what_is_usual() const;

  /// The likelihood that no repair that was found is right, to be compared with that of one.
  static std::int64_t of_no_repair(std::int64_t of_rival);

  /// In the units of `ScoredTree::work`.
  std::uint64_t work() const { return work_; }

 private:
  std::vector<bool> changed_nodes(const EditableTree& tree) const;
  std::int64_t of_node(TreeVersions& version, NodeId node);
  std::int64_t of_local_tree(const EditableTree& tree, NodeId node) const;
  std::int64_t of_original_node(NodeId node);
  std::int64_t of_change(const EditableTree& tree, NodeId node) const;
  std::int64_t of_other_form(const EditableTree& tree, NodeId leaf) const;
  double of_other_arc(const EditableTree& tree, NodeId phrase) const;
  double of_other_word_label(const EditableTree& tree, NodeId leaf) const;
  double of_count(std::uint64_t fact, std::uint64_t more) const;

  EditableTree original_;
  const Evidence& evidence_;
  TreeVersions unedited_;
  TreeVersions edited_;
  TreeBuilder builder_;
  std::vector<std::optional<std::int64_t>> of_original_;
  std::uint64_t work_ = 0;
};

}  // namespace pg
