#include "properties/judge/kept_nodes.hpp"

#include <algorithm>
#include <utility>

namespace pg {

void KeptNodes::take(const Tree& source, LabelPreparer& preparer, const NoteFaults& note) {
  source_ = &source;
  nodes_.resize(source.size());
  numbers_.clear();
  words_ = 0;
  are_leaves_in_order_ = true;
  std::uint32_t last_position = 0;
  NodeId kept = 0;
  NodeId open = no_node;
  for (NodeId node = 0; node < source.size();) {
    const PreparedLabel& prepared = preparer.at(source, node);
    if (!prepared.is_plain) {
      note(node, prepared);
    }
    if (prepared.is_ignored) {
      node = source.end(node);
    } else {
      // While a phrase is open, its `end` is that in the source.
      const bool is_leaf = source.is_leaf(node);
      nodes_[kept] = {node,
                      open,
                      is_leaf ? kept + 1 : source.end(node),
                      prepared.label,
                      prepared.common,
                      prepared.is_head};
      if (is_leaf) {
        words_ += prepared.is_word ? 1 : 0;
        are_leaves_in_order_ &=
            std::exchange(last_position, source.position(node)) <= source.position(node);
      } else {
        open = kept;
      }
      ++kept;
      ++node;
    }
    for (; open != no_node && nodes_[open].end == node; open = nodes_[open].mother) {
      kept -= kept == open + 1 ? 1 : 0;
      nodes_[open].end = kept;
    }
  }
  nodes_.resize(kept);
  if (!are_leaves_in_order_ && preparer.compiled().order()) {
    order_by_heads();
  }
}

void KeptNodes::order_by_heads() {
  std::vector<std::uint32_t> positions(size());
  std::vector<std::vector<NodeId>> daughters(size());
  for (NodeId node = size(); node-- > 0;) {
    std::vector<NodeId>& own = daughters[node];
    for (NodeId daughter = node + 1; daughter < nodes_[node].end; daughter = nodes_[daughter].end) {
      own.push_back(daughter);
    }
    const auto head = std::ranges::find_if(own, [&](NodeId one) { return nodes_[one].is_head; });
    positions[node] =
        own.empty() ? position(node) : positions[head != own.end() ? *head : own.front()];
    std::ranges::stable_sort(own, {}, [&](NodeId one) { return positions[one]; });
  }
  // Going down, each phrase shares out its numbers among its daughters.
  std::vector<NodeId> numbers(size());
  std::vector<Node> ordered(size());
  for (NodeId node = 0; node < size(); ++node) {
    Node& moved = ordered[numbers[node]] = nodes_[node];
    moved.mother = node == 0 ? no_node : numbers[moved.mother];
    moved.end += numbers[node] - node;
    NodeId next = numbers[node] + 1;
    for (const NodeId daughter : daughters[node]) {
      numbers[daughter] = std::exchange(next, next + nodes_[daughter].end - daughter);
    }
  }
  nodes_ = std::move(ordered);
}

NodeId KeptNodes::number_of(NodeId source) const {
  if (numbers_.empty()) {
    numbers_.assign(source_->size(), no_node);
    for (NodeId node = 0; node < size(); ++node) {
      numbers_[nodes_[node].source] = node;
    }
  }
  return numbers_[source];
}

}  // namespace pg
