#pragma once

#include <cstdint>
#include <vector>

#include "grammar/constraint.hpp"
#include "grammar/judged_tree.hpp"
#include "grammar/reason.hpp"
#include "model/local_tree.hpp"

namespace pg {

enum class Status { not_pertinent, satisfied, violated };

/// An instance of a constraint, with what became of it. Its nodes are those of the judged tree.
struct Instance {
  const Constraint* constraint = nullptr;
  NodeId node = 0;
  Daughters daughters = {};
  NodeId node_i = node;  ///< `node` itself where it has no such daughter
  NodeId node_j = node;
  Status status = Status::violated;
  Reason reason = {};

  /// The node for 0, i or j.
  NodeId at(std::uint32_t daughter) const {
    if (daughter == 0) {
      return node;
    }
    return daughter == daughters.i ? node_i : node_j;
  }

  /// Its node, and then the daughters that it is about.
  std::vector<NodeId> nodes() const {
    std::vector<NodeId> all{node, node_i, node_j};
    all.resize(1 + daughters.as_list().size());
    return all;
  }
};

/// A violated instance. An inadmissible leaf is one of the lexicon.
using Finding = Instance;

/// All that is wrong with a tree.
struct Findings {
  JudgedTree judged;  ///< its labels keep the category, and else only what the grammar tests
  const Tree* source = nullptr;      ///< the tree that was scored
  std::vector<Finding> listed = {};  ///< in the order of their offsets
  std::uint64_t left_out = 0;        ///< by the limit

  /// Where a finding is reported, in the tree's text: at daughter i, or else at its node.
  std::uint32_t offset_of(const Finding& finding) const {
    return judged.tree.offset(finding.node_i);
  }
};

}  // namespace pg
