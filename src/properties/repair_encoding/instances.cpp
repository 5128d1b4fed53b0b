// Scopes, guards and tests, over sets of nodes. An instance belongs to the
// daughters that it is about, whichever mother the edits give them.

#include "properties/repair_encoding/instances.hpp"

#include <set>

#include "properties/grammar/weights.hpp"

namespace pg::sat {

Instances::Instances(const CompiledGrammar& compiled, const SymbolicTree& symbolic_tree,
                     const JudgedNodes& nodes, Circuit& circuit, Solver& solver)
    : grammar_(compiled.grammar()),
      tree_(symbolic_tree),
      nodes_(nodes),
      circuit_(circuit),
      solver_(solver),
      weights_(whole_weights(grammar_)),
      parts_(grammar_.properties.size()),
      is_noted_(symbolic_tree.size(), std::vector<bool>(symbolic_tree.size())) {
  const auto matching = [&](const Pattern& pattern, const Operand& operand) {
    if (!by_pattern_.contains(operand.pattern)) {
      by_pattern_.emplace(operand.pattern, nodes.matching(pattern));
    }
    return &by_pattern_.at(operand.pattern);
  };
  for (std::size_t construction = 0; construction < grammar_.constructions.size(); ++construction) {
    const NodeSet mothers = nodes.matching(grammar_.constructions[construction].pattern);
    const NodeSet daughters = symbolic_tree.daughters(mothers) & nodes.all();
    for (const std::uint32_t index : compiled.construction(construction).properties) {
      const Property& property = grammar_.properties[index];
      circuit.spend(symbolic_tree.size());
      const KindInfo& kind = info(property.kind);
      parts_[index] = {daughters, matching(property.first, compiled.property(index).first),
                       matching(property.last(), compiled.property(index).second)};
      if (kind.has_variables()) {
        parts_[index].equations = Equations(property, symbolic_tree, nodes);
      }
      if (kind.scope == Scope::pair) {
        pair_properties_.push_back(index);
      } else {
        add_unary(index, mothers);
      }
    }
  }
  for (NodeId node = 0; node < symbolic_tree.original().size(); ++node) {
    note_sisters(symbolic_tree.original().daughters(node));
  }
}

void Instances::add(std::uint32_t property, NodeId node, Formula pertinent, Formula is_met) {
  if (!pertinent.is_false()) {
    circuit_.spend(2);
    instances_.push_back({property, node, pertinent, pertinent && !is_met});
  }
}

void Instances::add_unary(std::uint32_t property, const NodeSet& mothers) {
  const KindInfo& kind = info(grammar_.properties[property].kind);
  const Parts& parts = parts_[property];
  NodeSet in_range = kind.test == Test::itself ? *parts.first : tree_.none();
  if (kind.test == Test::count) {
    in_range = tree_.mothers_with_count(*parts.second, kind.range);
    in_range = kind.scope == Scope::node ? in_range : tree_.daughters(in_range);
  }
  const NodeSet& in_scope = kind.scope == Scope::node ? mothers : parts.daughters;
  for (NodeId node = 0; node < tree_.size(); ++node) {
    const Formula b = (*parts.first)[node];
    const Formula c = (*parts.second)[node];
    add(property, node, in_scope[node] && guard_holds(kind.guard, b, c),
        test_holds(kind.test, b, c, in_range[node]));
  }
}

void Instances::add_pair(NodeId i, NodeId j) {
  const Formula in_order = tree_.precedes(i, j);
  const Formula are_sisters = (in_order || tree_.precedes(j, i)) && nodes_.all()[j];
  circuit_.spend(1 + pair_properties_.size() / 8);
  for (const std::uint32_t property : pair_properties_) {
    const KindInfo& kind = info(grammar_.properties[property].kind);
    const Parts& parts = parts_[property];
    const Formula b = (*parts.first)[i];
    const Formula c = (*parts.second)[j];
    const Formula guard = guard_holds(kind.guard, b, c);
    if (!guard.is_false()) {
      const Formula pertinent = (are_sisters && parts.daughters[i]) && guard;
      const Formula relation = kind.has_variables() ? parts.equations.hold(i, j) : in_order;
      add(property, i, pertinent, test_holds(kind.test, b, c, relation));
    }
  }
}

void Instances::note_sisters(std::span<const NodeId> sisters) {
  for (const NodeId i : sisters) {
    for (const NodeId j : sisters) {
      if (i != j && !pair_properties_.empty() && !is_noted_[i][j]) {
        is_noted_[i][j] = true;
        add_pair(i, j);
      }
    }
  }
}

Cost Instances::learn(const std::vector<NodeId>& mothers) {
  const auto place_of = [&](const Instance& instance) {
    const Property& property = grammar_.properties[instance.property];
    const bool is_mother = info(property.kind).scope == Scope::node;
    return std::pair(is_mother ? instance.node : mothers[instance.node], property.construction);
  };
  Cost cost;
  std::set<std::pair<NodeId, std::size_t>> newly_violated;
  for (const Instance& instance : instances_) {
    if (solver_.holds(instance.violated)) {
      cost += {0, weights_[instance.property], 1, 0};
      if (!instance.is_watched) {
        newly_violated.insert(place_of(instance));
      }
    } else if (solver_.holds(instance.pertinent)) {
      ++cost.satisfied;
    }
  }
  for (Instance& instance : instances_) {
    if (!instance.is_watched && !instance.violated.is_false() &&
        newly_violated.contains(place_of(instance))) {
      instance.is_watched = true;
      watched_.push_back(instance);
    }
  }
  for (NodeId node = 0; node < tree_.size(); ++node) {
    if (solver_.holds(nodes_.inadmissible()[node])) {
      ++cost.inadmissible;
      circuit_.require(!nodes_.inadmissible()[node]);
    }
  }
  return cost;
}

Formula Instances::sum_at_most(bool is_weighted, std::int64_t bound) {
  const auto [entry, is_new] = bounds_.try_emplace({is_weighted, bound, watched_.size()});
  if (is_new) {
    std::vector<Term> terms;
    for (const Instance& instance : watched_) {
      terms.push_back({instance.violated, is_weighted ? weights_[instance.property] : 1});
    }
    entry->second = solver_.at_most(terms, bound);
  }
  return entry->second;
}

/// satisfied / violated > other.satisfied / other.violated, without the divisions.
Formula Instances::fitter_than(const Cost& other) {
  const auto [entry, is_new] = fitness_bounds_.try_emplace(
      {other.satisfied, other.violated, instances_.size() + watched_.size()});
  if (is_new) {
    std::vector<Term> terms;
    for (const Instance& instance : instances_) {
      terms.push_back({instance.pertinent && !instance.violated, -other.violated});
      if (instance.is_watched) {
        terms.push_back({instance.violated, other.satisfied});
      }
    }
    entry->second = solver_.at_most(terms, -1) || violated_at_most(0);
  }
  return entry->second || has_unnoted_sisters();
}

/// Such a pair may satisfy any number of instances.
Formula Instances::has_unnoted_sisters() const {
  Formulas new_pairs;
  for (const SymbolicTree::Change& change : tree_.changes()) {
    const NodeSet sisters = change.left | change.right;
    for (NodeId placed = 0; placed < tree_.size() && !pair_properties_.empty(); ++placed) {
      const NodeSet unnoted = NodeSet::where(tree_.size(), [&](NodeId sister) {
        return Formula(sister != placed && !is_noted_[placed][sister]);
      });
      new_pairs.push_back(change.placed[placed] && sisters.meets(unnoted));
    }
  }
  return any_of(std::move(new_pairs));
}

}  // namespace pg::sat
