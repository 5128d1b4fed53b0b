#include "model/related_nodes.hpp"

#include <algorithm>
#include <utility>

namespace pg {
namespace {

const std::vector<std::string>& atoms_of(const Avm& label, std::string_view feature) {
  static const Value missing;
  const Value* value = label.find(feature);
  return (value != nullptr ? *value : missing).atoms();
}

}  // namespace

RelatedNodes::RelatedNodes(const Tree& tree)
    : tree_(tree),
      words_(tree.empty() ? std::vector<NodeId>() : tree.leaves(0)),
      nodes_(tree.size()) {
  for (std::uint32_t rank = 0; rank < words_.size(); ++rank) {
    nodes_[words_[rank]] = {.first_word = rank, .last_word = rank, .words = 1};
  }
  for (NodeId node = tree.size(); node-- > 0;) {
    Node& phrase = nodes_[node];
    NodeId previous = no_node;
    for (const NodeId daughter : tree.daughters(node)) {
      Node& below = nodes_[daughter];
      below.mother = node;
      below.previous = std::exchange(previous, daughter);
      phrase.first_word = std::min(phrase.first_word, below.first_word);
      phrase.last_word = std::max(phrase.last_word, below.last_word);
      phrase.words += below.words;
      phrase.head = tree.from_dependencies() && tree.is_leaf(daughter) ? daughter : phrase.head;
    }
  }
  for (NodeId node = 0; node < tree.size(); ++node) {
    for (const std::string& atom : atoms_of(tree.label(node), builtin::index)) {
      by_index_.emplace(atom, node);
    }
    for (const std::string& atom : atoms_of(tree.label(node), builtin::gap)) {
      by_gap_.emplace(atom, node);
    }
  }
  for (const SecondaryEdge& edge : tree.secondary_edges()) {
    if (edge.repeats_arc) {
      nodes_[edge.daughter].is_enhanced = true;
    } else if (edge.mother != no_node) {
      edges_.emplace(edge.mother, &edge);
      edges_.emplace(edge.daughter, &edge);
    }
  }
}

NodeId RelatedNodes::find(const ContextTest& test, NodeId node, const Predicate& is_wanted) const {
  const Node& own = nodes_[node];
  const auto if_wanted = [&](NodeId other) {
    return other != no_node && is_wanted(other) ? other : no_node;
  };
  const auto is_other_wanted = [&](NodeId other) {
    return other != node && is_wanted(other);
  };
  switch (test.relation) {
    case Relation::mother:
    case Relation::previous:
    case Relation::next:
    case Relation::word_before:
    case Relation::word_after:
      return if_wanted(step(test.relation, node));
    case Relation::ancestor:
      return find_along(Relation::mother, own.mother, is_wanted);
    case Relation::daughter:
      return find_along(Relation::next, tree_.is_leaf(node) ? no_node : node + 1, is_wanted);
    case Relation::sister:
      return find_along(Relation::next, node == 0 ? no_node : own.mother + 1, is_other_wanted);
    case Relation::descendant:
      for (NodeId below = node + 1; below < tree_.end(node); ++below) {
        if (is_wanted(below)) {
          return below;
        }
      }
      return no_node;
    case Relation::coindexed:
      return find_by_atom(by_index_, node, builtin::index, is_other_wanted);
    case Relation::gapping:
      return std::min({find_by_atom(by_index_, node, builtin::gap, is_other_wanted),
                       find_by_atom(by_gap_, node, builtin::gap, is_other_wanted),
                       find_by_atom(by_gap_, node, builtin::index, is_other_wanted)});
    case Relation::crosses:
      return find_crossing(node, is_wanted);
    case Relation::secondary_mother:
    case Relation::secondary_daughter:
      return find_by_edge(test, node, is_wanted);
    case Relation::discontinuous:
      return own.last_word - own.first_word >= own.words ? if_wanted(node) : no_node;
    case Relation::enhanced:
      break;
  }
  // A word has the features of its phrase.
  const NodeId phrase = tree_.is_leaf(node) && node != 0 ? own.mother : node;
  return nodes_[phrase].is_enhanced ? if_wanted(node) : no_node;
}

/// For a relation that leads to one node at most.
NodeId RelatedNodes::step(Relation relation, NodeId node) const {
  const Node& own = nodes_[node];
  if (relation == Relation::word_before) {
    return own.first_word > 0 ? words_[own.first_word - 1] : no_node;
  }
  if (relation == Relation::word_after) {
    return own.last_word + 1 < words_.size() ? words_[own.last_word + 1] : no_node;
  }
  if (relation == Relation::next) {
    return node != 0 && tree_.end(node) < tree_.end(own.mother) ? tree_.end(node) : no_node;
  }
  return relation == Relation::mother ? own.mother : own.previous;
}

NodeId RelatedNodes::find_along(Relation step_by, NodeId first, const Predicate& is_wanted) const {
  NodeId node = first;
  while (node != no_node && !is_wanted(node)) {
    node = step(step_by, node);
  }
  return node;
}

/// Among those that are listed under an atom which `node` has for the feature.
NodeId RelatedNodes::find_by_atom(const NodesByAtom& nodes, NodeId node, std::string_view feature,
                                  const Predicate& is_wanted) const {
  for (const std::string& atom : atoms_of(tree_.label(node), feature)) {
    for (auto [entry, end] = nodes.equal_range(atom); entry != end; ++entry) {
      if (is_wanted(entry->second)) {
        return entry->second;
      }
    }
  }
  return no_node;
}

/// The ranks of a word and of its head, the lesser first. The head of a root is before all words.
std::optional<std::pair<std::int64_t, std::int64_t>> RelatedNodes::arc_of(NodeId node) const {
  const Node& own = nodes_[node];
  if (own.head == no_node) {
    return std::nullopt;
  }
  const NodeId governor = node == 0 ? no_node : nodes_[own.mother].head;
  const std::int64_t word = nodes_[own.head].first_word;
  const std::int64_t head = governor == no_node ? -1 : std::int64_t{nodes_[governor].first_word};
  return std::minmax(word, head);
}

NodeId RelatedNodes::find_crossing(NodeId node, const Predicate& is_wanted) const {
  const auto own = arc_of(node);
  for (NodeId other = 0; own && other < tree_.size(); ++other) {
    if (const auto arc = arc_of(other)) {
      const auto& [left, right] = std::minmax(*own, *arc);
      if (left.first < right.first && right.first < left.second && left.second < right.second &&
          is_wanted(other)) {
        return other;
      }
    }
  }
  return no_node;
}

NodeId RelatedNodes::find_by_edge(const ContextTest& test, NodeId node,
                                  const Predicate& is_wanted) const {
  const bool goes_up = test.relation == Relation::secondary_mother;
  for (auto [entry, end] = edges_.equal_range(node); entry != end; ++entry) {
    const SecondaryEdge& edge = *entry->second;
    const NodeId other = goes_up ? edge.mother : edge.daughter;
    if ((goes_up ? edge.daughter : edge.mother) == node && test.allows_edge(edge.label) &&
        is_wanted(other)) {
      return other;
    }
  }
  return no_node;
}

}  // namespace pg
