#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "treebank/entry.hpp"
#include "treebank/label_pool.hpp"
#include "treebank/limits.hpp"

namespace pg {

/// Nodes that each name their mother, in any order, as every format but brackets gives them.
class Graph {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Node {
    LabelId label{};
    std::uint32_t offset = 0;
    std::uint32_t mother = none;
    std::uint32_t position = none;  ///< orders the leaves; none for a phrase
    std::string_view word = {};
    std::string_view name = {};  ///< what the file calls the node, for messages
  };

  /// How a format's graphs become trees.
  struct Conventions {
    std::string_view common_root;  ///< goes over the nodes with no mother, if there are several
    bool dependencies = false;     ///< daughters stay in the order added, not that of first words
  };

  void clear() {
    nodes_.clear();
    secondary_edges_.clear();
    empty_elements_.clear();
  }

  /// Its ends are numbers in the graph.
  void add_secondary_edge(SecondaryEdge edge) { secondary_edges_.push_back(std::move(edge)); }

  /// A leaf with no place in the sentence. It comes before the other daughters of its mother.
  void add_empty_element(const Node& node) { empty_elements_.push_back(add(node)); }

  /// Throws Damage past the limit on nodes.
  [[gnu::always_inline]] std::uint32_t add(const Node& node) {
    if (nodes_.size() == limits::nodes) {
      throw limits::too_many_nodes();
    }
    nodes_.emplace_back() = node;
    return size() - 1;
  }

  Node& operator[](std::uint32_t index) { return nodes_[index]; }
  NodeId in_tree(std::uint32_t index) const { return links_[index].in_tree; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }

  /// Fills a builder that has been started. Phrases with no word are left out. Throws Damage for a
  /// cycle and past the limit on depth.
  void build(const Conventions& conventions, LabelPool& pool, TreeBuilder& builder);

 private:
  struct Links {
    std::uint32_t first_daughter = none;
    std::uint32_t last_daughter = none;
    std::uint32_t next_sister = none;
    NodeId in_tree = no_node;
    bool waiting = false;  ///< linked to its mother, and not yet in the tree
  };

  /// The nodes with no mother are the daughters of a node that comes after all others.
  std::uint32_t mother_of(std::uint32_t node) const {
    return nodes_[node].mother == none ? size() : nodes_[node].mother;
  }
  void link(std::uint32_t node);
  void link_by_first_word();
  void place_empty_elements();
  void add_secondary_edges(TreeBuilder& builder);
  void walk(LabelPool& pool, TreeBuilder& builder);
  Damage cycle_above(std::uint32_t node, bool dependencies) const;

  std::vector<Node> nodes_;
  std::vector<Links> links_;
  std::vector<std::uint32_t> leaves_;
  std::vector<std::uint32_t> empty_elements_;
  std::vector<SecondaryEdge> secondary_edges_;
};

}  // namespace pg
