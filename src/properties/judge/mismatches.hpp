#pragma once

#include <functional>
#include <optional>

#include "grammar/reason.hpp"
#include "model/related_nodes.hpp"

namespace pg {

/// Finds out why nodes of one judged tree do not match patterns.
class MismatchFinder {
 public:
  /// `make_tree` gives the tree with its full labels. Most reasons do not need it.
  explicit MismatchFinder(std::function<Tree()> make_tree) : make_tree_(std::move(make_tree)) {}
  MismatchFinder(const MismatchFinder&) = delete;
  MismatchFinder& operator=(const MismatchFinder&) = delete;

  /// It has no failed condition if the node matches, or has none of the categories.
  Mismatch explain(const Pattern& pattern, NodeId node);

  /// The same, but only if the node has all the plain conditions of some alternative, and only with
  /// such alternatives. Otherwise the pattern itself says enough.
  std::optional<Mismatch> explain_near_miss(const Pattern& pattern, NodeId node);

 private:
  const Tree& tree();
  FailedCondition explain(const Condition& condition, NodeId node);

  std::function<Tree()> make_tree_;
  std::optional<Tree> tree_;
  std::optional<RelatedNodes> related_;
};

}  // namespace pg
