#include "properties/repair_encoding/shape.hpp"

namespace pg::sat {
namespace {

/// Whether at least one, and at least two, of some formulas are true.
struct UpToTwo {
  Formula one;
  Formula two;

  void add(const UpToTwo& more) {
    two = any_of({two, more.two, one && more.one});
    one = one || more.one;
  }
};

NodeSet union_of(const std::vector<NodeSet>& sets) {
  NodeSet result(sets.front().size());
  for (std::size_t node = 0; node < result.size(); ++node) {
    Formulas formulas;
    for (const NodeSet& set : sets) {
      formulas.push_back(set[node]);
    }
    result[node] = any_of(std::move(formulas));
  }
  return result;
}

}  // namespace

Shape::Shape(const EditableTree& original, std::size_t spare_phrases, std::size_t spare_leaves)
    : original_(original),
      spare_phrases_(spare_phrases),
      present_(original.size() + spare_phrases + spare_leaves),
      leaves_(present_.size()) {
  for (NodeId node = 0; node < size(); ++node) {
    present_[node] = Formula(node < original.size());
    leaves_[node] =
        Formula(node < original.size() ? original.is_leaf(node) : node >= spare_leaf(0));
  }
}

NodeId Shape::spare_phrase(std::size_t number) const {
  return static_cast<NodeId>(original_.size() + number);
}

NodeId Shape::spare_leaf(std::size_t number) const {
  return spare_phrase(spare_phrases_ + number);
}

void Shape::apply(Change change) {
  present_ = (present_ - change.gone) | change.added;
  changes_.push_back(std::move(change));
}

NodeSet Shape::mothers(NodeSet nodes) const {
  std::vector<NodeSet> parts;
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    parts.push_back(change->new_mother.when(nodes.meets(change->moved)));
    parts.push_back(change->target.when(nodes.meets(change->added)));
    nodes = nodes - (change->moved | change->gone);
  }
  NodeSet& unchanged = parts.emplace_back(none());
  for (NodeId mother = 0; mother < original_.size(); ++mother) {
    Formulas formulas;
    for (const NodeId daughter : original_.daughters(mother)) {
      formulas.push_back(nodes[daughter]);
    }
    unchanged[mother] = any_of(std::move(formulas));
  }
  return union_of(parts);
}

NodeSet Shape::mothers_of_several(NodeSet nodes) const {
  std::vector<UpToTwo> counts(size());
  const auto count_at = [&](const NodeSet& mother, const NodeSet& arrivals) {
    UpToTwo count;
    for (NodeId node = 0; node < size(); ++node) {
      count.add({arrivals[node], never});
    }
    for (NodeId node = 0; node < size(); ++node) {
      counts[node].add({mother[node] && count.one, mother[node] && count.two});
    }
  };
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    count_at(change->new_mother, nodes & change->moved);
    count_at(change->target, nodes & change->added);
    nodes = nodes - (change->moved | change->gone);
  }
  for (NodeId node = 1; node < original_.size(); ++node) {
    counts[original_.mother(node)].add({nodes[node], never});
  }
  NodeSet result = none();
  for (NodeId node = 0; node < size(); ++node) {
    result[node] = counts[node].two;
  }
  return result;
}

NodeSet Shape::daughters(const NodeSet& nodes) const {
  NodeSet result = none();
  for (NodeId node = 1; node < original_.size(); ++node) {
    result[node] = nodes[original_.mother(node)];
  }
  for (const Change& change : changes_) {
    result = union_of({result - (change.moved | change.gone),
                       change.moved.when(nodes.meets(change.new_mother)),
                       change.added.when(nodes.meets(change.target))});
  }
  return result;
}

NodeSet Shape::next(NodeSet nodes) const {
  std::vector<NodeSet> parts;
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    // A link that a later change has cut starts at a node that has been taken out of the set.
    for (const Link& link : change->links) {
      parts.push_back(link.to.when(nodes.meets(link.from)));
    }
    nodes = nodes - change->unlinked;
  }
  NodeSet& unchanged = parts.emplace_back(none());
  for (NodeId mother = 0; mother < original_.size(); ++mother) {
    const std::vector<NodeId>& sisters = original_.daughters(mother);
    for (std::size_t index = 1; index < sisters.size(); ++index) {
      unchanged[sisters[index]] = nodes[sisters[index - 1]];
    }
  }
  return union_of(parts);
}

NodeSet Shape::previous(const NodeSet& nodes) const {
  NodeSet result = none();
  for (NodeId mother = 0; mother < original_.size(); ++mother) {
    const std::vector<NodeId>& sisters = original_.daughters(mother);
    for (std::size_t index = 1; index < sisters.size(); ++index) {
      result[sisters[index - 1]] = nodes[sisters[index]];
    }
  }
  for (const Change& change : changes_) {
    std::vector<NodeSet> parts{result - change.unlinked};
    for (const Link& link : change.links) {
      parts.push_back(link.from.when(nodes.meets(link.to)));
    }
    result = union_of(parts);
  }
  return result;
}

Formula Shape::precedes(NodeId one, NodeId other) const {
  // The original's nodes are numbered in preorder.
  Formula result(one < other && other < original_.size() &&
                 original_.mother(one) == original_.mother(other));
  for (const Change& change : changes_) {
    const Formula stays = result.is_false()
                              ? result
                              : result && iff(change.moved[one] || change.gone[one],
                                              change.moved[other] || change.gone[other]);
    result = any_of({stays, change.placed[one] && change.right[other],
                     change.left[one] && change.placed[other]});
  }
  return result;
}

}  // namespace pg::sat
