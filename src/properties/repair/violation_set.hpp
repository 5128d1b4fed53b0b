#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "properties/judge/scorer.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// The violations of one version of a tree, in a form that can be compared with another's.
struct ViolationSet {
  /// Its nodes are those of the EditableTree, and `no_node` for a daughter that it lacks.
  struct Violation {
    NodeId node = 0;
    std::uint32_t constraint = 0;
    NodeId daughter_i = no_node;
    NodeId daughter_j = no_node;

    friend bool operator<(const Violation& one, const Violation& other) {
      return std::tie(one.node, one.constraint, one.daughter_i, one.daughter_j) <
             std::tie(other.node, other.constraint, other.daughter_i, other.daughter_j);
    }
  };

  ViolationSet() = default;

  /// Of the constraints from `first` on, and of the lexicon if `with_lexicon`. Throws UnjudgedTree.
  ViolationSet(Scorer& scorer, const EditableTree& tree, std::size_t first, bool with_lexicon);

  /// A node at which this has a violation that `before` has not; `no_node` if that is among too
  /// many to list.
  std::optional<NodeId> find_added(const ViolationSet& before) const;

  std::set<Violation> listed;  ///< a wide phrase has only some listed
  std::map<std::uint32_t, std::uint64_t> by_constraint;
};

}  // namespace pg
