#include "properties/repair_encoding/symbolic_relations.hpp"

namespace pg::sat {
namespace {

/// The nodes besides which the set has some other.
NodeSet having_other_in(const NodeSet& set) {
  NodeSet others(set.size());
  Formula before;
  for (NodeId node = 0; node < set.size(); ++node) {
    others[node] = before;
    before = before || set[node];
  }
  Formula after;
  for (NodeId node = set.size(); node-- > 0;) {
    others[node] = others[node] || after;
    after = after || set[node];
  }
  return others;
}

}  // namespace

NodeSet SymbolicRelations::holding(const ContextTest& test) {
  return related_to(test, seen_.matching(test.target)) & seen_.all();
}

NodeSet SymbolicRelations::related_to(const ContextTest& test, const NodeSet& targets) {
  using enum SymbolicOrder::Side;
  switch (test.relation) {
    case Relation::mother:
      return tree_.daughters(targets);
    case Relation::ancestor:
      return fixed_point(circuit_, tree_.present(),
                         [&](const NodeSet& below) { return tree_.daughters(targets | below); });
    case Relation::daughter:
      return tree_.mothers(targets);
    case Relation::descendant:
      return tree_.ancestors(circuit_, targets);
    case Relation::sister:
      return (tree_.daughters(tree_.mothers(targets)) - targets) |
             tree_.daughters(tree_.mothers_with_count(targets, {2}));
    case Relation::previous:
      return order_.with_sister(before, targets);
    case Relation::next:
      return order_.with_sister(after, targets);
    case Relation::word_before:
      return order_.with_word(before, targets);
    case Relation::word_after:
      return order_.with_word(after, targets);
    case Relation::coindexed:
      return sharing_atom(builtin::index, builtin::index, targets);
    case Relation::gapping:
      return sharing_atom(builtin::gap, builtin::index, targets) |
             sharing_atom(builtin::gap, builtin::gap, targets) |
             sharing_atom(builtin::index, builtin::gap, targets);
    case Relation::crosses:
      return order_.crossing(targets);
    case Relation::secondary_mother:
    case Relation::secondary_daughter:
      return by_edge(test, targets);
    case Relation::discontinuous:
      return order_.discontinuous();
    case Relation::enhanced:
      break;
  }
  return enhanced();
}

NodeSet SymbolicRelations::sharing_atom(std::string_view own, std::string_view theirs,
                                        const NodeSet& targets) const {
  NodeSet found = tree_.none();
  const Value atoms = seen_.atoms_of(own);
  for (const std::string& atom : atoms.atoms()) {
    found = found |
            (seen_.with_atom(own, atom) & having_other_in(targets & seen_.with_atom(theirs, atom)));
  }
  return found;
}

NodeSet SymbolicRelations::by_edge(const ContextTest& test, const NodeSet& targets) const {
  const bool goes_up = test.relation == Relation::secondary_mother;
  NodeSet found = tree_.none();
  for (const SecondaryEdge& edge : tree_.original().source().secondary_edges()) {
    if (edge.mother != no_node && test.allows_edge(edge.label)) {
      Formula& holds = found[goes_up ? edge.daughter : edge.mother];
      holds = holds || (targets[goes_up ? edge.mother : edge.daughter] && !repeats_arc(edge));
    }
  }
  return found;
}

NodeSet SymbolicRelations::enhanced() const {
  NodeSet phrases = tree_.none();
  for (const SecondaryEdge& edge : tree_.original().source().secondary_edges()) {
    phrases[edge.daughter] = phrases[edge.daughter] || repeats_arc(edge);
  }
  return phrases | (tree_.daughters(phrases) & tree_.leaves());
}

/// As an EditedTree decides it.
Formula SymbolicRelations::repeats_arc(const SecondaryEdge& edge) const {
  if (edge.repeats_arc || edge.mother == no_node || !tree_.original().from_dependencies()) {
    return Formula(edge.repeats_arc);
  }
  return written_[edge.daughter][builtin::func].has(edge.relation()) &&
         tree_.daughters(tree_.only(edge.mother))[edge.daughter];
}

}  // namespace pg::sat
