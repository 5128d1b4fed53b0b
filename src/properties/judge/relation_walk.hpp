#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "properties/judge/labelled_nodes.hpp"

namespace pg {

/// Follows the relations that need more than the mothers of nodes: those on the order of words, on
/// indices and on secondary edges. Each takes one pass over the tree, for all its nodes at once.
class RelationWalk {
 public:
  explicit RelationWalk(const LabelledNodes& labelled) : labelled_(labelled) {}

  void start_tree() {
    words_.clear();
    arcs_[0].by_left.clear();
  }

  /// False where the tree is such that it holds of no node, whatever its pattern.
  bool can_hold(Relation relation) const {
    if (relation == Relation::discontinuous || relation == Relation::crosses) {
      return !nodes_.are_leaves_in_order();
    }
    return !(relation == Relation::enhanced || follows_secondary_edge(relation)) ||
           !nodes_.source().secondary_edges().empty();
  }

  /// The nodes of which the test holds, given those that match its pattern, in ascending order. A
  /// node may be there twice. Valid until the next call.
  std::span<const NodeId> follow(const ContextTest& test, std::span<const NodeId> targets);

 private:
  /// The ranks of the first and the last leaf at or below a node, and how many there are.
  struct Span {
    std::uint32_t first = UINT32_MAX;
    std::uint32_t last = 0;
    std::uint32_t count = 0;
  };

  /// From a word to its head or the reverse, as ranks in the sentence.
  struct RankedArc {
    std::int64_t left = 0;
    std::int64_t right = 0;
    NodeId node = 0;
  };

  struct Arcs {
    std::vector<RankedArc> by_left;
    std::vector<RankedArc> by_right;
  };

  void rank_words();
  void sort_arcs();
  void look_at_words(Relation relation);
  void compare_indices(Relation relation);
  void find_crossings(const Arcs& arcs);
  void follow_edges(const ContextTest& test);

  const LabelledNodes& labelled_;
  const KeptNodes& nodes_ = labelled_.nodes();
  std::vector<std::uint8_t> is_target_;
  std::vector<NodeId> holding_;

  // These are empty until a tree needs them.
  std::vector<NodeId> words_;  ///< the leaves in the sentence's order
  std::vector<Span> spans_;
  std::array<Arcs, 2> arcs_;  ///< of the sentence, and of its mirror image
  std::vector<RankedArc> open_;
};

}  // namespace pg
