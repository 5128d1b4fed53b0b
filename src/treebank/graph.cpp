#include "treebank/graph.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "support/unicode.hpp"
#include "treebank/limits.hpp"

namespace pg {

void Graph::build(const Conventions& conventions, LabelPool& pool, TreeBuilder& builder) {
  links_.assign(nodes_.size() + 1, {});
  if (conventions.dependencies) {
    for (std::uint32_t node = 0; node < size(); ++node) {
      link(node);
    }
  } else {
    place_empty_elements();
    link_by_first_word();
  }

  const Links& top = links_[size()];
  const bool several_roots = top.first_daughter != top.last_daughter;
  if (several_roots) {
    Avm root;
    root.add(builtin::cat, conventions.common_root);
    builder.open_phrase(pool.intern(root), 0);
  }
  walk(pool, builder);
  if (several_roots) {
    builder.close_phrase();
  }

  for (std::uint32_t node = 0; node < size(); ++node) {
    if (links_[node].waiting) {
      throw cycle_above(node, conventions.dependencies);
    }
  }
  add_secondary_edges(builder);
}

void Graph::add_secondary_edges(TreeBuilder& builder) {
  for (SecondaryEdge& edge : secondary_edges_) {
    edge.mother = edge.mother == none ? no_node : links_[edge.mother].in_tree;
    edge.daughter = links_[edge.daughter].in_tree;
    if (edge.daughter != no_node) {
      builder.add_secondary_edge(std::move(edge));
    }
  }
}

/// Numbers the leaves again, with each empty element just before the first word of the lowest
/// phrase above it that has one. Mothers must have been added before their daughters.
void Graph::place_empty_elements() {
  if (empty_elements_.empty()) {
    return;
  }
  struct Place {
    std::uint32_t before = none;  ///< the position of a word
    std::uint32_t phrase = 0;     ///< of two that start with that word, the outer comes first
    std::uint32_t leaf = 0;
  };
  std::vector<Place> starts(size() + 1);
  std::vector<Place> places;
  for (std::uint32_t node = size(); node-- > 0;) {
    if (nodes_[node].position != none) {
      places.push_back(starts[node] = {nodes_[node].position, none, node});
    }
    Place& above = starts[mother_of(node)];
    above = {std::min(above.before, starts[node].before),
             mother_of(node) == size() ? 0 : mother_of(node) + 1};
  }
  for (std::uint32_t node = 0; node < size(); ++node) {
    starts[node] = starts[node].before == none ? starts[mother_of(node)] : starts[node];
  }
  for (const std::uint32_t leaf : empty_elements_) {
    places.push_back({starts[leaf].before, starts[leaf].phrase, leaf});
  }
  std::ranges::sort(places, {},
                    [](const Place& one) { return std::tuple(one.before, one.phrase, one.leaf); });
  for (std::uint32_t position = 0; position < places.size(); ++position) {
    nodes_[places[position].leaf].position = position;
  }
}

void Graph::link(std::uint32_t node) {
  Links& mother = links_[mother_of(node)];
  if (mother.first_daughter == none) {
    mother.first_daughter = node;
  } else {
    links_[mother.last_daughter].next_sister = node;
  }
  mother.last_daughter = node;
  links_[node].waiting = true;
}

/// Climbing from each word in turn reaches every phrase first through its first word.
void Graph::link_by_first_word() {
  leaves_.clear();
  for (std::uint32_t node = 0; node < size(); ++node) {
    if (nodes_[node].position != none) {
      leaves_.push_back(node);
    }
  }
  std::ranges::sort(leaves_, {},
                    [this](std::uint32_t leaf) { return std::pair(nodes_[leaf].position, leaf); });
  for (std::uint32_t node : leaves_) {
    for (; node != size() && !links_[node].waiting; node = mother_of(node)) {
      link(node);
    }
  }
}

void Graph::walk(LabelPool& pool, TreeBuilder& builder) {
  std::uint32_t at = links_[size()].first_daughter;
  while (at != none) {
    const Node& node = nodes_[at];
    links_[at].waiting = false;
    links_[at].in_tree = builder.tree().size();
    if (builder.depth() == limits::depth) {
      throw limits::too_deep(node.offset);
    }
    if (node.position == none) {
      builder.open_phrase(node.label, node.offset);
      at = links_[at].first_daughter;
      continue;
    }
    builder.add_leaf(node.label, node.offset, pool.word(node.word), node.position);
    while (links_[at].next_sister == none && nodes_[at].mother != none) {
      at = nodes_[at].mother;
      builder.close_phrase();
    }
    at = links_[at].next_sister;
  }
}

Damage Graph::cycle_above(std::uint32_t node, bool dependencies) const {
  // As many steps up as there are nodes must end inside the cycle.
  for (std::uint32_t step = 0; step < size(); ++step) {
    node = nodes_[node].mother;
  }
  std::vector<std::uint32_t> cycle{node};
  while (nodes_[cycle.back()].mother != node) {
    cycle.push_back(nodes_[cycle.back()].mother);
  }
  std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());

  constexpr std::size_t most_shown = 10;
  std::string path;
  for (std::size_t index = 0; index < std::min(cycle.size(), most_shown); ++index) {
    path += fmt::format("{} -> ", shorten(nodes_[cycle[index]].name, 30));
  }
  path += cycle.size() > most_shown ? "… -> " : "";
  const Node& first = nodes_[cycle.front()];
  path += shorten(first.name, 30);
  if (dependencies) {
    return {first.offset, first.name.size(), "the heads of these words form a cycle: " + path,
            "give one of them a HEAD outside the cycle, or 0 for the root"};
  }
  return {first.offset, 1, "these phrases form a cycle, each under the next: " + path,
          "give one of them a mother outside the cycle"};
}

}  // namespace pg
