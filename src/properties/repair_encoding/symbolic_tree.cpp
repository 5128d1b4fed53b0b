#include "properties/repair_encoding/symbolic_tree.hpp"

namespace pg::sat {
namespace {

/// A count in unary, up to some limit: element k says whether it is above k.
using UnaryCount = Formulas;

/// `more` may have a lower limit, which it must not pass.
void add_to(UnaryCount& count, const UnaryCount& more) {
  for (std::size_t above = count.size(); above-- > 0;) {
    Formulas ways{count[above]};
    for (std::size_t added = 0; added <= above && added < more.size(); ++added) {
      ways.push_back(added == above ? more[added] : more[added] && count[above - added - 1]);
    }
    count[above] = any_of(std::move(ways));
  }
}

NodeSet union_of(const std::vector<NodeSet>& sets) {
  return NodeSet::where(sets.front().size(), [&](NodeId node) {
    return exists(sets, [&](const NodeSet& set) { return set[node]; });
  });
}

}  // namespace

SymbolicTree::SymbolicTree(const EditableTree& original, std::size_t spare_phrases,
                           std::size_t spare_leaves)
    : original_(original),
      spare_phrases_(static_cast<NodeId>(spare_phrases)),
      present_(original.size() + spare_phrases + spare_leaves),
      leaves_(present_.size()) {
  for (NodeId node = 0; node < size(); ++node) {
    present_[node] = Formula(node < original.size());
    leaves_[node] =
        Formula(node < original.size() ? original.is_leaf(node) : node >= spare_leaf(0));
  }
}

void SymbolicTree::apply(Change change) {
  present_ = (present_ - change.gone) | change.added;
  changes_.push_back(std::move(change));
}

NodeSet SymbolicTree::mothers(NodeSet nodes) const {
  std::vector<NodeSet> parts;
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    parts.push_back(change->new_mother.when(nodes.meets(change->moved)));
    parts.push_back(change->target.when(nodes.meets(change->added)));
    nodes = nodes - (change->moved | change->gone);
  }
  NodeSet& unchanged = parts.emplace_back(none());
  for (NodeId mother = 0; mother < original_.size(); ++mother) {
    unchanged[mother] =
        exists(original_.daughters(mother), [&](NodeId daughter) { return nodes[daughter]; });
  }
  return union_of(parts);
}

NodeSet SymbolicTree::mothers_with_count(const NodeSet& nodes, const CountRange& range) const {
  const NodeSet enough = mothers_of_at_least(nodes, range.least);
  return range.most ? enough - mothers_of_at_least(nodes, *range.most + 1) : enough;
}

NodeSet SymbolicTree::mothers_of_at_least(NodeSet nodes, std::size_t least) const {
  if (least < 2) {
    return least == 0 ? ~none() : mothers(std::move(nodes));
  }
  std::vector<UnaryCount> counts(size(), UnaryCount(least));
  const auto count_at = [&](const NodeSet& mother, const NodeSet& arrivals) {
    UnaryCount count(least);
    for (NodeId node = 0; node < size(); ++node) {
      add_to(count, {arrivals[node]});
    }
    for (NodeId node = 0; node < size(); ++node) {
      add_to(counts[node],
             formulas_for(count, [&](Formula is_above) { return mother[node] && is_above; }));
    }
  };
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) {
    count_at(change->new_mother, nodes & change->moved);
    count_at(change->target, nodes & change->added);
    nodes = nodes - (change->moved | change->gone);
  }
  for (NodeId node = 1; node < original_.size(); ++node) {
    add_to(counts[original_.mother(node)], {nodes[node]});
  }
  return NodeSet::where(size(), [&](NodeId node) { return counts[node].back(); });
}

NodeSet SymbolicTree::daughters(const NodeSet& nodes) const {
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

NodeSet SymbolicTree::next(NodeSet nodes) const {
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

NodeSet SymbolicTree::previous(const NodeSet& nodes) const {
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

Formula SymbolicTree::precedes(NodeId one, NodeId other) const {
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
