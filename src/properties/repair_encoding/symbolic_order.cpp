#include "properties/repair_encoding/symbolic_order.hpp"

#include <algorithm>

namespace pg::sat {
namespace {

bool has_order_of_shape(const EditableTree& tree) {
  return !tree.from_dependencies() && tree.source().is_continuous();
}

bool reads_order_of_words(const ContextTest* test) {
  return test->relation == Relation::word_before || test->relation == Relation::word_after ||
         test->relation == Relation::discontinuous;
}

}  // namespace

SymbolicOrder::SymbolicOrder(Circuit& circuit, const SymbolicTree& symbolic_tree,
                             const NodeSet& judged)
    : circuit_(circuit),
      tree_(symbolic_tree),
      judged_(judged),
      follows_shape_(has_order_of_shape(symbolic_tree.original())),
      words_(symbolic_tree.original().source().leaves(EditableTree::root)) {}

bool SymbolicOrder::can_follow(const EditableTree& tree, EditKinds allowed) {
  const PropertyGrammar& grammar = tree.labels().grammar();
  const bool places_words = !tree.from_dependencies() &&
                            (allowed.has(EditKind::reorder) || allowed.has(EditKind::insert));
  return has_order_of_shape(tree) ||
         !(grammar.order ||
           (places_words && std::ranges::any_of(context_tests_of(grammar), reads_order_of_words)));
}

NodeSet SymbolicOrder::with_sister(Side side, const NodeSet& targets) {
  if (tree_.original().from_dependencies()) {
    return with_codependent(side, targets);
  }
  // The search goes on past a sister that is ignored.
  return fixed_point(circuit_, tree_.present(), [&](const NodeSet& found) {
    const NodeSet passed = targets | (found - judged_);
    return side == Side::before ? tree_.next(passed) : tree_.previous(passed);
  });
}

/// In a dependency tree, sisters are in the order of their words.
NodeSet SymbolicOrder::with_codependent(Side side, const NodeSet& targets) const {
  std::vector<NodeId> nodes;
  for (const NodeId word : words_) {
    nodes.insert(nodes.end(), {word, tree_.original().mother(word)});
  }
  if (side == Side::after) {
    std::ranges::reverse(nodes);
  }
  NodeSet found = tree_.none();
  for (auto node = nodes.begin(); node != nodes.end(); ++node) {
    circuit_.spend(nodes.size());
    // Each nearer sister overrides the farther ones.
    std::for_each(nodes.begin(), node, [&](NodeId other) {
      const Formula is_sister =
          side == Side::before ? tree_.precedes(other, *node) : tree_.precedes(*node, other);
      found[*node] = if_then_else(is_sister && judged_[other], targets[other], found[*node]);
    });
  }
  return found;
}

NodeSet SymbolicOrder::with_word(Side side, const NodeSet& targets) {
  if (!follows_shape_) {
    return with_word_in_place(side, targets);
  }
  const Side opposite = side == Side::before ? Side::after : Side::before;
  // For `before`: the nodes that end with a target, and the daughters that come first.
  const NodeSet at_far_edge = judged_ - with_sister(opposite, judged_);
  const NodeSet ending = fixed_point(circuit_, judged_, [&](const NodeSet& found) {
    return (targets & tree_.leaves()) | tree_.mothers(found & at_far_edge);
  });
  const NodeSet at_near_edge = judged_ - with_sister(side, judged_);
  const NodeSet by_sister = with_sister(side, ending);
  return fixed_point(circuit_, tree_.present(), [&](const NodeSet& found) {
    return by_sister | (tree_.daughters(found) & at_near_edge);
  });
}

NodeSet SymbolicOrder::with_word_in_place(Side side, const NodeSet& targets) {
  NodeSet found = tree_.none();
  NodeSet begun = tree_.none();
  Formula follows_target;
  for (std::size_t step = 0; step < words_.size(); ++step) {
    const std::size_t rank = side == Side::before ? step : words_.size() - 1 - step;
    const NodeId word = words_[rank];
    found = found | (holders()[rank] - begun).when(follows_target);
    begun = begun | holders()[rank];
    follows_target = if_then_else(judged_[word], targets[word], follows_target);
  }
  return found;
}

NodeSet SymbolicOrder::discontinuous() {
  NodeSet found = tree_.none();
  NodeSet begun = tree_.none();
  NodeSet interrupted = tree_.none();
  for (std::size_t rank = 0; !follows_shape_ && rank < words_.size(); ++rank) {
    const NodeSet& holding = holders()[rank];
    found = found | (interrupted & holding);
    interrupted = interrupted | (begun - holding).when(judged_[words_[rank]]);
    begun = begun | holding;
  }
  return found;
}

const std::vector<NodeSet>& SymbolicOrder::holders() {
  while (holders_.size() < words_.size()) {
    const NodeId word = words_[holders_.size()];
    const NodeSet itself = tree_.only(word, judged_[word]);
    holders_.push_back(itself | tree_.ancestors(circuit_, itself));
  }
  return holders_;
}

std::vector<SymbolicOrder::SymbolicArc> SymbolicOrder::arcs() const {
  std::vector<SymbolicArc> arcs;
  std::vector<NodeSet> dependents;
  for (const NodeId word : words_) {
    arcs.push_back({tree_.original().mother(word), arcs.size() + 1});
    dependents.push_back(tree_.daughters(tree_.only(arcs.back().phrase, judged_[word])));
  }
  for (SymbolicArc& arc : arcs) {
    Formulas& heads = arc.has_head_at =
        formulas_for(dependents, [&](const NodeSet& nodes) { return nodes[arc.phrase]; });
    heads.insert(heads.begin(), !any_of(heads));
    Formula is_head_before;
    for (std::size_t rank = 0; rank < heads.size(); ++rank) {
      const Formula is_head_after = !is_head_before && !heads[rank];
      arc.spans.push_back(rank < arc.rank ? is_head_before
                                          : Formula(rank > arc.rank) && is_head_after);
      is_head_before = !is_head_after;
    }
  }
  return arcs;
}

/// One end of the other arc is inside the first, and one outside.
Formula SymbolicOrder::cross(const SymbolicArc& one, const SymbolicArc& other) {
  const auto is_outside = [&](std::size_t rank) {
    return rank == one.rank ? never : !one.spans[rank] && !one.has_head_at[rank];
  };
  Formulas head_inside;
  Formulas head_outside;
  for (std::size_t rank = 0; rank < one.spans.size(); ++rank) {
    head_inside.push_back(other.has_head_at[rank] && one.spans[rank]);
    head_outside.push_back(other.has_head_at[rank] && is_outside(rank));
  }
  return (one.spans[other.rank] && any_of(head_outside)) ||
         (is_outside(other.rank) && any_of(head_inside));
}

NodeSet SymbolicOrder::crossing(const NodeSet& targets) {
  NodeSet found = tree_.none();
  if (!tree_.original().from_dependencies()) {
    return found;
  }
  const std::vector<SymbolicArc> all = arcs();
  for (const SymbolicArc& one : all) {
    found[one.phrase] =
        judged_[words_[one.rank - 1]] && exists(all, [&](const SymbolicArc& other) {
          const Formula is_target = targets[other.phrase] && judged_[words_[other.rank - 1]];
          circuit_.spend(all.size());
          return is_target.is_false() || &one == &other ? never : is_target && cross(one, other);
        });
  }
  return found;
}

}  // namespace pg::sat
