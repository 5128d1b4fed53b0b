#pragma once

#include <span>
#include <vector>

#include "properties/judge/tree_sets.hpp"

namespace pg {

/// Finds the nodes that match the pattern of a grammar from `read_query`. It sees them as a
/// relation does, and judges nothing. Each thread needs its own.
class Finder {
 public:
  explicit Finder(const CompiledGrammar& query);

  /// In the preorder of the judged tree. All that follows is about this tree and these nodes.
  std::span<const NodeId> find(const Tree& tree);

  NodeId source_of(NodeId node) const { return sets_.nodes()[node].source; }
  std::vector<std::uint32_t> address_of(NodeId node);
  const Value& category_of(NodeId node) const { return value_of(node, category_); }

  /// Of the query's counted feature. It is empty where the node has none.
  const Value& counted_value_of(NodeId node) const { return value_of(node, counted_); }

 private:
  const Value& value_of(NodeId node, FeatureId feature) const {
    const Labels& labels = sets_.labelled().labels();
    return labels.value(labels.value_of(sets_.labelled().label(node), feature));
  }

  TreeSets sets_;
  std::size_t construction_;
  FeatureId category_;
  FeatureId counted_;
  std::vector<std::uint32_t> ranks_;  ///< of each node among its sisters; listed when first needed
};

}  // namespace pg
