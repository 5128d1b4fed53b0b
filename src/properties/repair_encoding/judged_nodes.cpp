#include "properties/repair_encoding/judged_nodes.hpp"

#include <map>

#include "properties/encoding/preparation.hpp"
#include "properties/encoding/readings.hpp"

namespace pg::sat {

JudgedNodes::JudgedNodes(Circuit& circuit, const Shape& shape, std::vector<SymbolicLabel> labels)
    : circuit_(circuit),
      shape_(shape),
      grammar_(shape.original().labels().grammar()),
      labels_(std::move(labels)),
      all_(shape.present()),
      inadmissible_(shape.none()) {
  NodeSet ignored = shape.none();
  for (NodeId node = 0; node < shape.size(); ++node) {
    circuit.spend(32 * (1 + grammar_.maps.size()));
    SymbolicLabel& label = labels_[node];
    label = apply_maps(grammar_, std::move(label));
    ignored[node] = is_ignored(grammar_, label);
    if (shape.leaves()[node].is_true()) {
      inadmissible_[node] = !choose_reading(circuit, grammar_, label);
    }
  }
  if (!ignored.has_any().is_false()) {
    remove_ignored(ignored);
  }
  inadmissible_ = inadmissible_ & all_;
  project();
}

template <class Test>
NodeSet JudgedNodes::where(Test test) const {
  NodeSet set = shape_.none();
  for (NodeId node = 0; node < shape_.size(); ++node) {
    circuit_.spend();
    set[node] = all_[node] && test(labels_[node]);
  }
  return set;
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
  const NodeSet wanted = shape_.present() - ignored;
  const NodeSet words = wanted & shape_.leaves();
  const NodeSet phrases = fixed_point(circuit_, wanted - shape_.leaves(), [&](const NodeSet& kept) {
    return wanted & shape_.mothers(words | kept);
  });
  NodeSet root = shape_.none();
  root[EditableTree::root] = always;
  all_ = fixed_point(circuit_, wanted, [&](const NodeSet& judged) {
    return (words | phrases) & (root | shape_.daughters(judged));
  });
}

/// Each feature that may be projected becomes unknown, and is then tied to the daughters'.
void JudgedNodes::project() {
  std::vector<NodeSet> subject_to;
  std::map<std::string, NodeSet> receivers;
  std::map<std::string, Value> atoms;
  for (const Construction& construction : grammar_.constructions) {
    subject_to.push_back(construction.projections.empty()
                             ? shape_.none()
                             : matching(construction.pattern) - shape_.leaves());
    for (const Projection& projection : construction.projections) {
      const std::string& feature = projection.feature;
      NodeSet& nodes = receivers.try_emplace(feature, shape_.none()).first->second;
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
    for (NodeId node = 0; node < shape_.size(); ++node) {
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
  NodeSet decided = shape_.none();
  std::map<std::string, NodeSet> having;
  for (const std::string& atom : atoms.atoms()) {
    circuit_.spend(shape_.size());
    having.emplace(atom, shape_.none());
  }
  for (NodeId node = 0; node < shape_.size(); ++node) {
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
      const NodeSet deciding = (subject_to[index] - decided) & shape_.mothers(sources);
      decided = decided | deciding;
      const NodeSet bounded = deciding - shape_.mothers(sources - with_value(feature));
      for (auto& [atom, nodes] : having) {
        nodes = nodes | (projection.constant
                             ? deciding.when(Formula(projection.constant->contains(atom)))
                             : bounded & shape_.mothers(sources & with_atom(feature, atom)));
      }
    }
  }
  for (const auto& [atom, nodes] : having) {
    require_equal(circuit_, with_atom(feature, atom), nodes);
  }
}

}  // namespace pg::sat
