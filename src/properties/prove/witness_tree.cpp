#include "properties/prove/witness_tree.hpp"

namespace pg::sat {
namespace {

using Nodes = std::vector<WitnessNode>;

Formula is_daughter(const Nodes& nodes, std::size_t lower, std::size_t upper) {
  return upper < lower ? nodes[lower].has_mother[upper] : never;
}

/// The relations of model/related_nodes.hpp. Sets have a formula for each node.
class WitnessRelations {
 public:
  WitnessRelations(const Nodes& nodes, const std::vector<JudgedNode>& judged,
                   const std::vector<SymbolicLabel>& seen)
      : nodes_(nodes), seen_(seen), in_tree_(nodes.size()) {
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      in_tree_[node] = judged[node].is_kept && (node == 0 ? always : above(node, in_tree_));
    }
  }

  Formulas holding(const ContextTest& test) const {
    const Formulas targets = where(
        [&](std::size_t node) { return in_tree_[node] && matches(test.target, seen_[node]); });
    const Relation relation = test.relation;
    if (relation == Relation::word_before || relation == Relation::word_after) {
      return with_word(relation == Relation::word_before, targets);
    }
    // In this order, each node comes after those that its outcome depends on.
    Formulas found(nodes_.size());
    for (std::size_t step = 0; step < nodes_.size(); ++step) {
      const std::size_t node = relation == Relation::descendant ? nodes_.size() - 1 - step : step;
      found[node] = some([&](std::size_t other) {
        const bool is_transitive =
            relation == Relation::ancestor || relation == Relation::descendant;
        return leads(relation, node, other) &&
               (targets[other] || (is_transitive ? found[other] : never));
      });
    }
    return found;
  }

 private:
  template <class Test>
  Formulas where(Test test) const {
    Formulas set;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      set.push_back(test(node));
    }
    return set;
  }

  template <class Test>
  Formula some(Test test) const {
    return any_of(where(test));
  }

  Formula above(std::size_t node, const Formulas& set) const {
    return some(
        [&](std::size_t mother) { return is_daughter(nodes_, node, mother) && set[mother]; });
  }

  Formula are_sisters(std::size_t one, std::size_t other) const {
    return Formula(one != other) && some([&](std::size_t mother) {
             return is_daughter(nodes_, one, mother) && is_daughter(nodes_, other, mother);
           });
  }

  Formula are_neighbours(std::size_t left, std::size_t right) const {
    return left >= right ? never : are_sisters(left, right) && !some([&](std::size_t between) {
                                     return left < between && between < right ? in_tree_[between]
                                                                              : never;
                                   });
  }

  Formula share(std::size_t one, std::string_view own, std::size_t other,
                std::string_view theirs) const {
    return Formula(one != other) && exists(seen_[one][own].atoms, [&](const auto& atom) {
             return atom.second && seen_[other][theirs].has(atom.first);
           });
  }

  /// In one step. A tree in brackets has no arc, gap or secondary edge.
  Formula leads(Relation relation, std::size_t from, std::size_t to) const {
    switch (relation) {
      case Relation::mother:
      case Relation::ancestor:
        return is_daughter(nodes_, from, to);
      case Relation::daughter:
      case Relation::descendant:
        return is_daughter(nodes_, to, from) && in_tree_[to];
      case Relation::sister:
        return are_sisters(from, to);
      case Relation::previous:
        return are_neighbours(to, from);
      case Relation::next:
        return are_neighbours(from, to);
      case Relation::coindexed:
        return share(from, builtin::index, to, builtin::index);
      case Relation::gapping:
        return any_of({share(from, builtin::gap, to, builtin::index),
                       share(from, builtin::gap, to, builtin::gap),
                       share(from, builtin::index, to, builtin::gap)});
      default:
        return never;
    }
  }

  Formula has_sister(bool is_before, std::size_t node, const Formulas& set) const {
    return some([&](std::size_t other) {
      return leads(is_before ? Relation::previous : Relation::next, node, other) && set[other];
    });
  }

  Formulas with_word(bool is_before, const Formulas& targets) const {
    // For `word-before`, the nodes that end with a target.
    Formulas ending(nodes_.size());
    for (std::size_t node = nodes_.size(); node-- > 0;) {
      ending[node] =
          (nodes_[node].is_leaf && targets[node]) || some([&](std::size_t daughter) {
            const Formula is_source = is_daughter(nodes_, daughter, node) && ending[daughter];
            return is_source.is_false() ? never
                                        : is_source && !has_sister(!is_before, daughter, in_tree_);
          });
    }
    Formulas found(nodes_.size());
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      found[node] = has_sister(is_before, node, ending) ||
                    (above(node, found) && !has_sister(is_before, node, in_tree_));
    }
    return found;
  }

  const Nodes& nodes_;
  const std::vector<SymbolicLabel>& seen_;
  Formulas in_tree_;
};

/// With the `empty` that a phrase has from its leaves.
std::vector<SymbolicLabel> source_labels(const PropertyGrammar& grammar, const Nodes& nodes) {
  std::vector<SymbolicLabel> labels(nodes.size());
  Formulas has_word(nodes.size());
  for (std::size_t node = nodes.size(); node-- > 0;) {
    SymbolicLabel& label = labels[node] = nodes[node].label;
    if (grammar.keeps_empty) {
      const SymbolicValue& empty = label[builtin::empty];
      has_word[node] = if_then_else(nodes[node].is_leaf, !empty.has("+"), has_word[node]);
      label.set(builtin::empty, if_then_else(nodes[node].is_leaf, empty, sign_of(!has_word[node])));
      for (std::size_t mother = 0; mother < node; ++mother) {
        has_word[mother] = has_word[mother] || (nodes[node].has_mother[mother] && has_word[node]);
      }
    }
  }
  return labels;
}

/// `label_of(node)` gives a reference.
template <class LabelOf>
std::vector<PossibleDaughter> kept_daughters(const Nodes& nodes,
                                             const std::vector<JudgedNode>& judged,
                                             std::size_t mother, LabelOf label_of) {
  std::vector<PossibleDaughter> daughters;
  for (std::size_t node = mother + 1; node < nodes.size(); ++node) {
    daughters.push_back({nodes[node].has_mother[mother] && judged[node].is_kept, &label_of(node)});
  }
  return daughters;
}

void add_context(const PropertyGrammar& grammar, const Nodes& nodes,
                 std::vector<JudgedNode>& judged) {
  const std::vector<const ContextTest*> tests = context_tests_of(grammar);
  if (tests.empty()) {
    return;
  }
  std::vector<SymbolicLabel> seen(nodes.size());
  const auto seen_at = [&](std::size_t node) -> const SymbolicLabel& {
    return seen[node];
  };
  for (std::size_t node = nodes.size(); node-- > 0;) {
    const SymbolicLabel& mapped = judged[node].mapped;
    seen[node] =
        if_then_else(nodes[node].is_leaf, judged[node].readings.common_label(mapped),
                     projected(grammar, mapped, kept_daughters(nodes, judged, node, seen_at)));
  }
  const WitnessRelations relations(nodes, judged, seen);
  for (const ContextTest* test : tests) {
    const Formulas holding = relations.holding(*test);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      seen[node].set(test->key, context_value(holding[node]));
      judged[node].label.set(test->key, context_value(holding[node]));
    }
  }
}

}  // namespace

SymbolicVerdict judge_tree(const PropertyGrammar& grammar, const Nodes& nodes,
                           const std::function<ReadingChooser(std::size_t)>& chooser_at) {
  const std::vector<SymbolicLabel> sources = source_labels(grammar, nodes);
  std::vector<JudgedNode> judged(nodes.size());
  const auto daughters_of = [&](std::size_t mother) {
    return kept_daughters(nodes, judged, mother, [&](std::size_t node) -> const SymbolicLabel& {
      return judged[node].label;
    });
  };
  for (std::size_t node = nodes.size(); node-- > 0;) {
    judged[node] = prepare_node(grammar, sources[node], nodes[node].is_leaf, daughters_of(node),
                                chooser_at(node));
  }
  add_context(grammar, nodes, judged);
  Formulas is_rejected(nodes.size());
  for (std::size_t mother = nodes.size(); mother-- > 0;) {
    JudgedNode& own = judged[mother];
    own.has_fault = has_fault(grammar, own, nodes[mother].is_leaf, daughters_of(mother));
    Formulas faults{own.has_fault};
    for (std::size_t node = mother + 1; node < nodes.size(); ++node) {
      faults.push_back(nodes[node].has_mother[mother] && is_rejected[node]);
    }
    is_rejected[mother] = !own.is_ignored && any_of(faults);
  }
  return {std::move(judged), is_rejected[0]};
}

}  // namespace pg::sat
