#include "properties/repair_encoding/judged_nodes.hpp"

#include <map>

#include "properties/encoding/preparation.hpp"
#include "properties/encoding/readings.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/repair_encoding/symbolic_relations.hpp"

namespace pg::sat {

JudgedNodes::JudgedNodes(Circuit& circuit, const SymbolicTree& symbolic_tree,
                         const std::vector<SymbolicLabel>& labels)
    : JudgedNodes(circuit, symbolic_tree, labels, Reading::chosen) {
  const std::vector<const ContextTest*> tests = context_tests_of(grammar_);
  std::optional<JudgedNodes> common;
  if (grammar_.lexicon && !tests.empty()) {
    common.emplace(JudgedNodes(circuit, symbolic_tree, labels, Reading::common));
  }
  SymbolicRelations relations(circuit, symbolic_tree, common ? *common : *this, labels);
  for (const ContextTest* test : tests) {
    const NodeSet holding = relations.holding(*test);
    add_context(*test, holding);
    if (common) {
      common->add_context(*test, holding);
    }
  }
}

JudgedNodes::JudgedNodes(Circuit& circuit, const SymbolicTree& symbolic_tree,
                         std::vector<SymbolicLabel> labels, Reading reading)
    : circuit_(circuit),
      tree_(symbolic_tree),
      grammar_(symbolic_tree.original().labels().grammar()),
      labels_(std::move(labels)),
      all_(symbolic_tree.present()),
      inadmissible_(symbolic_tree.none()) {
  add_built_in_features();
  NodeSet ignored = symbolic_tree.none();
  for (NodeId node = 0; node < symbolic_tree.size(); ++node) {
    circuit.spend(32 * (1 + grammar_.maps.size()));
    SymbolicLabel& label = labels_[node];
    label = apply_maps(grammar_, std::move(label));
    ignored[node] = is_ignored(grammar_, label);
    if (symbolic_tree.leaves()[node].is_true()) {
      const SymbolicReadings readings(grammar_, label);
      label = reading == Reading::common ? readings.common_label(label)
                                         : readings.label_with(label, readings.any_choice(circuit));
      inadmissible_[node] = !readings.is_admissible();
    }
  }
  if (!ignored.has_any().is_false()) {
    remove_ignored(ignored);
  }
  inadmissible_ = inadmissible_ & all_;
  project();
}

/// As `source_label` does.
void JudgedNodes::add_built_in_features() {
  Avm metadata;
  add_metadata(grammar_, tree_.original().source().metadata(), metadata);
  for (SymbolicLabel& label : labels_) {
    metadata.for_each_feature([&](const std::string& feature, const Value& value) {
      label.set(feature, SymbolicValue(value));
    });
  }
  if (!grammar_.keeps_empty) {
    return;
  }
  const NodeSet words = NodeSet::where(tree_.size(), [&](NodeId node) {
    return all_[node] && tree_.leaves()[node] && !labels_[node][builtin::empty].has("+");
  });
  const NodeSet with_word = tree_.ancestors(circuit_, words);
  for (NodeId node = 0; node < tree_.size(); ++node) {
    if (tree_.leaves()[node].is_false()) {
      labels_[node].set(builtin::empty, sign_of(!with_word[node]));
    }
  }
}

void JudgedNodes::add_context(const ContextTest& test, const NodeSet& holding) {
  for (NodeId node = 0; node < tree_.size(); ++node) {
    circuit_.spend(16);
    labels_[node].set(test.key, context_value(holding[node]));
  }
}

template <class Test>
NodeSet JudgedNodes::where(Test test) const {
  circuit_.spend(tree_.size());
  return NodeSet::where(tree_.size(),
                        [&](NodeId node) { return all_[node] && test(labels_[node]); });
}

NodeSet JudgedNodes::matching(const Pattern& pattern) const {
  return where([&](const SymbolicLabel& label) { return matches(pattern, label); });
}

NodeSet JudgedNodes::matching(const AvmExpression& expression) const {
  return where([&](const SymbolicLabel& label) { return subsumes(expression, label); });
}

NodeSet JudgedNodes::with_value(std::string_view feature) const {
  return where([&](const SymbolicLabel& label) { return label[feature].present; });
}

NodeSet JudgedNodes::with_atom(std::string_view feature, std::string_view atom) const {
  return where([&](const SymbolicLabel& label) { return label[feature].has(atom); });
}

Value JudgedNodes::atoms_of(std::string_view feature) const {
  Value atoms;
  for (const SymbolicLabel& label : labels_) {
    circuit_.spend(label[feature].atoms.size());
    for (const auto& entry : label[feature].atoms) {
      atoms.add(entry.first);
    }
  }
  return atoms;
}

void JudgedNodes::remove_ignored(const NodeSet& ignored) {
  const NodeSet wanted = tree_.present() - ignored;
  const NodeSet words = wanted & tree_.leaves();
  const NodeSet phrases = fixed_point(circuit_, wanted - tree_.leaves(), [&](const NodeSet& kept) {
    return wanted & tree_.mothers(words | kept);
  });
  const NodeSet root = tree_.only(EditableTree::root);
  all_ = fixed_point(circuit_, wanted, [&](const NodeSet& judged) {
    return (words | phrases) & (root | tree_.daughters(judged));
  });
}

/// Each feature that may be projected becomes unknown, and is then tied to the daughters'.
void JudgedNodes::project() {
  std::vector<NodeSet> subject_to;
  std::map<std::string, NodeSet> receivers;
  std::map<std::string, Value> atoms;
  for (const Construction& construction : grammar_.constructions) {
    subject_to.push_back(construction.projections.empty()
                             ? tree_.none()
                             : matching(construction.pattern) - tree_.leaves());
    for (const Projection& projection : construction.projections) {
      const std::string& feature = projection.feature;
      NodeSet& nodes = receivers.try_emplace(feature, tree_.none()).first->second;
      nodes = nodes | subject_to.back();
      atoms[feature].add(projection.constant ? *projection.constant : Value());
      atoms[feature].add(atoms_of(feature));
    }
  }
  if (receivers.empty()) {
    return;
  }
  const std::vector<SymbolicLabel> mapped = labels_;
  for (const auto& [feature, nodes] : receivers) {
    for (NodeId node = 0; node < tree_.size(); ++node) {
      if (!nodes[node].is_false()) {
        circuit_.spend(16 * atoms[feature].atoms().size());
        labels_[node].set(feature, any_value(circuit_, atoms[feature]));
      }
    }
  }
  for (const auto& entry : receivers) {
    project(entry.first, subject_to, mapped);
  }
}

void JudgedNodes::project(const std::string& feature, const std::vector<NodeSet>& subject_to,
                          const std::vector<SymbolicLabel>& mapped) {
  const Value atoms = atoms_of(feature);
  NodeSet decided = tree_.none();
  std::map<std::string, NodeSet> having;
  for (const std::string& atom : atoms.atoms()) {
    circuit_.spend(tree_.size());
    having.emplace(atom, tree_.none());
  }
  for (NodeId node = 0; node < tree_.size(); ++node) {
    decided[node] = mapped[node][feature].present;
    for (const auto& [atom, formula] : mapped[node][feature].atoms) {
      having.at(atom)[node] = all_[node] && formula;
    }
  }
  for (std::size_t index = 0; index < subject_to.size(); ++index) {
    for (const Projection& projection : grammar_.constructions[index].projections) {
      if (projection.feature != feature) {
        continue;
      }
      const NodeSet sources = matching(projection.from);
      const NodeSet deciding = (subject_to[index] - decided) & tree_.mothers(sources);
      decided = decided | deciding;
      give(projection, sources, deciding, having);
    }
  }
  for (const auto& [atom, nodes] : having) {
    require_equal(circuit_, with_atom(feature, atom), nodes);
  }
}

/// Adds each of the `deciding` nodes to the sets of the atoms that the statement gives it.
void JudgedNodes::give(const Projection& projection, const NodeSet& sources,
                       const NodeSet& deciding, std::map<std::string, NodeSet>& having) const {
  const NodeSet valued = sources & with_value(projection.feature);
  const NodeSet bounded = deciding - tree_.mothers(sources - valued);
  for (auto& [atom, nodes] : having) {
    const NodeSet with = sources & with_atom(projection.feature, atom);
    if (projection.constant) {
      nodes = nodes | deciding.when(Formula(projection.constant->contains(atom)));
    } else {
      nodes = nodes | (tree_.mothers(with) &
                       (projection.is_shared ? deciding - tree_.mothers(valued - with) : bounded));
    }
  }
}

}  // namespace pg::sat
