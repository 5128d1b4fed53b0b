#pragma once

#include <cstdint>
#include <vector>

#include "model/tree.hpp"

namespace pg {

/// A node π with its label, and its daughters π1 … πn with theirs.
class LocalTree {
 public:
  LocalTree(const Tree& tree, NodeId node)
      : tree_(&tree), node_(node), daughters_(tree.daughters(node)) {}

  const Tree& tree() const { return *tree_; }
  NodeId node() const { return node_; }
  std::uint32_t arity() const { return static_cast<std::uint32_t>(daughters_.size()); }

  /// πi, for i from 1; π itself for 0.
  NodeId at(std::uint32_t i) const { return i == 0 ? node_ : daughters_[i - 1]; }
  const Avm& label(std::uint32_t i) const { return tree_->label(at(i)); }

 private:
  const Tree* tree_;
  NodeId node_;
  std::vector<NodeId> daughters_;
};

/// The i and j of an instance p@⟨π, πi, πj⟩. They count from 1, and are 0 where its kind has none.
struct Daughters {
  std::uint32_t i = 0;
  std::uint32_t j = 0;

  std::vector<std::uint32_t> as_list() const {
    std::vector<std::uint32_t> list{i, j};
    std::erase(list, 0U);
    return list;
  }

  friend bool operator==(const Daughters&, const Daughters&) = default;
};

}  // namespace pg
