#pragma once

#include "repair/editable_tree.hpp"
#include "repair/likelihood.hpp"

namespace pg {

/// How likely the neighbours of one tree are.
class TreeLikelihood {
 public:
  TreeLikelihood(const Likelihood& likelihood, EditableTree original)
      : likelihood_(likelihood), original_(std::move(original)) {}

  /// A logarithm, in the units of Likelihood.
  std::int64_t of(const EditableTree& tree) const;

 private:
  std::int64_t of_leaf(const EditableTree& tree, NodeId leaf) const;

  const Likelihood& likelihood_;
  EditableTree original_;
};

}  // namespace pg
