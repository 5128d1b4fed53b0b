#pragma once

// The definition of the relations, one node at a time. properties/judge/context_pass.hpp follows
// them for all nodes at once, and is tested against this.

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "model/pattern.hpp"
#include "model/tree.hpp"

namespace pg {

class RelatedNodes {
 public:
  using Predicate = std::function<bool(NodeId)>;

  /// The tree must outlive this.
  explicit RelatedNodes(const Tree& tree);

  const Tree& tree() const { return tree_; }

  /// The first node that the test's relation leads to and that is wanted, or `no_node`. The test's
  /// pattern plays no part.
  NodeId find(const ContextTest& test, NodeId node, const Predicate& is_wanted) const;

 private:
  struct Node {
    NodeId mother = no_node;
    NodeId previous = no_node;
    // Ranks in `words_`, of the leaves at or below it.
    std::uint32_t first_word = UINT32_MAX;
    std::uint32_t last_word = 0;
    std::uint32_t words = 0;
    NodeId head = no_node;  ///< in a dependency tree, the leaf among its daughters
    bool is_enhanced = false;
  };

  using NodesByAtom = std::multimap<std::string_view, NodeId>;

  NodeId step(Relation relation, NodeId node) const;
  NodeId find_along(Relation step_by, NodeId first, const Predicate& is_wanted) const;
  NodeId find_by_atom(const NodesByAtom& nodes, NodeId node, std::string_view feature,
                      const Predicate& is_wanted) const;
  NodeId find_crossing(NodeId node, const Predicate& is_wanted) const;
  NodeId find_by_edge(const ContextTest& test, NodeId node, const Predicate& is_wanted) const;
  std::optional<std::pair<std::int64_t, std::int64_t>> arc_of(NodeId node) const;

  const Tree& tree_;
  std::vector<NodeId> words_;  ///< the leaves, in the sentence's order
  std::vector<Node> nodes_;
  NodesByAtom by_index_;
  NodesByAtom by_gap_;
  std::multimap<NodeId, const SecondaryEdge*> edges_;  ///< by either end
};

}  // namespace pg
