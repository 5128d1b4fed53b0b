#include "properties/judge/preparation.hpp"

#include <algorithm>

#include "model/related_nodes.hpp"
#include "properties/grammar/named_atoms.hpp"
#include "properties/judge/nth_reading.hpp"

namespace pg {
namespace {

/// The union over the daughters that match; nothing if none does, and empty for the top.
std::optional<Value> generalize_over(const Projection& projection,
                                     std::span<const Avm* const> daughters) {
  std::vector<const Value*> values;
  for (const Avm* daughter : daughters) {
    if (projection.from.matches(*daughter)) {
      values.push_back(daughter->find(projection.feature));
      if (projection.constant || values.back() == nullptr) {
        return projection.constant.value_or(Value());
      }
    }
  }
  return values.empty() ? std::nullopt : std::optional(union_of(values));
}

/// The same for `shared by`: the intersection over those that match and have a value.
std::optional<Value> intersect_over(const Projection& projection,
                                    std::span<const Avm* const> daughters) {
  bool finds_daughter = false;
  std::optional<Value> shared;
  for (const Avm* daughter : daughters) {
    if (projection.from.matches(*daughter)) {
      finds_daughter = true;
      if (const Value* value = daughter->find(projection.feature)) {
        shared = shared ? meet(*shared, *value) : *value;
      }
    }
  }
  return finds_daughter ? std::optional(shared.value_or(Value())) : std::nullopt;
}

/// For each feature that the label lacks, the first statement that finds a daughter decides.
Avm projected(const PropertyGrammar& grammar, const Avm& label,
              std::span<const Avm* const> daughters) {
  Avm mother = label;
  FeatureNames decided;
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      if (!construction.pattern.matches(label) || label.find(projection.feature) != nullptr) {
        continue;
      }
      std::optional<Value> value = projection.is_shared ? intersect_over(projection, daughters)
                                                        : generalize_over(projection, daughters);
      if (value && decided.insert(projection.feature).second && !value->empty()) {
        mother.set(projection.feature, std::move(*value));
      }
    }
  }
  return mother;
}

void order_by_heads(const PropertyGrammar& grammar, const Pattern& head, const Tree& source,
                    std::vector<UnprojectedNode>& nodes) {
  std::vector<std::uint32_t> positions(source.size());
  for (NodeId node = source.size(); node-- > 0;) {
    std::vector<NodeId>& daughters = nodes[node].daughters;
    const auto found = std::ranges::find_if(daughters, [&](NodeId daughter) {
      return head.matches(mapped_label(grammar, source, daughter));
    });
    positions[node] = daughters.empty()
                          ? source.position(node)
                          : positions[found != daughters.end() ? *found : daughters.front()];
    std::ranges::stable_sort(daughters, {}, [&](NodeId daughter) { return positions[daughter]; });
  }
}

std::vector<NodeId> kept_in_preorder(const std::vector<UnprojectedNode>& nodes) {
  std::vector<NodeId> order;
  std::vector<NodeId> waiting(nodes.empty() || nodes.front().labels.empty() ? 0 : 1, 0);
  while (!waiting.empty()) {
    order.push_back(waiting.back());
    waiting.pop_back();
    const std::vector<NodeId>& daughters = nodes[order.back()].daughters;
    waiting.insert(waiting.end(), daughters.rbegin(), daughters.rend());
  }
  return order;
}

/// By source node, after `project`. `leaf_label(node)` picks among a leaf's readings.
template <class LeafLabel>
std::vector<Avm> projected_labels(const PropertyGrammar& grammar,
                                  const std::vector<UnprojectedNode>& nodes, LeafLabel leaf_label) {
  std::vector<Avm> labels(nodes.size());
  for (auto node = static_cast<NodeId>(nodes.size()); node-- > 0;) {
    std::vector<const Avm*> daughters;
    for (const NodeId daughter : nodes[node].daughters) {
      daughters.push_back(&labels[daughter]);
    }
    if (!nodes[node].labels.empty()) {
      labels[node] = daughters.empty() ? leaf_label(node)
                                       : projected(grammar, nodes[node].labels.front(), daughters);
    }
  }
  return labels;
}

Tree tree_with(const Tree& source, std::span<const NodeId> order, const std::vector<Avm>& labels) {
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table, source.from_dependencies());
  builder.copy_in_order(source, order, [&](NodeId node) { return table->intern(labels[node]); });
  return builder.tree();
}

/// Gives each label the keys of the tests that hold at its node.
void add_context(std::span<const ContextTest* const> tests, const ContextTruth& holds,
                 std::span<const NodeId> order, std::vector<Avm>& labels) {
  for (std::size_t test = 0; test < tests.size(); ++test) {
    for (NodeId node = 0; node < order.size(); ++node) {
      if (holds(test, node)) {
        labels[order[node]].set_implied(tests[test]->key, {"+"});
      }
    }
  }
}

/// A relation sees what the readings of a word have in common, so no choice of them changes it.
void follow_relations(const PropertyGrammar& grammar, std::span<const ContextTest* const> tests,
                      const Tree& source, const std::vector<UnprojectedNode>& nodes,
                      std::span<const NodeId> order, std::vector<Avm>& labels) {
  std::vector<Avm> seen =
      projected_labels(grammar, nodes, [&](NodeId leaf) { return generalize(nodes[leaf].labels); });
  const Tree tree = tree_with(source, order, seen);
  const RelatedNodes related(tree);
  const auto holds = [&](std::size_t test, NodeId node) {
    const auto is_target = [&](NodeId other) {
      return tests[test]->target.matches(seen[order[other]]);
    };
    return related.find(*tests[test], node, is_target) != no_node;
  };
  add_context(tests, holds, order, seen);
  add_context(
      tests,
      [&](std::size_t test, NodeId node) {
        return seen[order[node]].find(tests[test]->key) != nullptr;
      },
      order, labels);
}

}  // namespace

std::vector<UnprojectedNode> unprojected_nodes(const PropertyGrammar& grammar, const Tree& source) {
  std::vector<UnprojectedNode> nodes(source.size());
  for (NodeId node = 0; node < source.size();) {
    Avm label = mapped_label(grammar, source, node);
    if (is_ignored(grammar, label)) {
      node = source.end(node);
      continue;
    }
    std::vector<Avm>& labels = nodes[node].labels;
    if (source.is_leaf(node)) {
      labels = fitting_readings(grammar, label);
      nodes[node].is_admissible = !labels.empty();
    }
    if (labels.empty()) {
      labels.push_back(std::move(label));
    }
    ++node;
  }
  // Backwards, daughters come before their mothers.
  for (NodeId node = source.size(); node-- > 0;) {
    std::vector<NodeId>& daughters = nodes[node].daughters;
    daughters = source.daughters(node);
    std::erase_if(daughters, [&](NodeId daughter) { return nodes[daughter].labels.empty(); });
    if (daughters.empty() && !source.is_leaf(node)) {
      nodes[node].labels.clear();
    }
  }
  if (grammar.order) {
    order_by_heads(grammar, *grammar.order, source, nodes);
  }
  return nodes;
}

JudgedTree prepare(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice,
                   const ContextTruth& known) {
  const std::vector<UnprojectedNode> nodes = unprojected_nodes(grammar, source);
  std::vector<Avm> labels = projected_labels(grammar, nodes, [&](NodeId leaf) {
    return nodes[leaf].labels[choice.empty() ? 0 : choice[leaf]];
  });
  JudgedTree judged{{}, kept_in_preorder(nodes)};
  if (const std::vector<const ContextTest*> tests = context_tests_of(grammar); known) {
    add_context(tests, known, judged.source_nodes, labels);
  } else if (!tests.empty()) {
    follow_relations(grammar, tests, source, nodes, judged.source_nodes, labels);
  }
  judged.tree = tree_with(source, judged.source_nodes, labels);
  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    const NodeId original = judged.source_nodes[node];
    if (!nodes[original].is_admissible) {
      judged.inadmissible.push_back({node, labels[original]});
    } else if (nodes[original].labels.size() > 1) {
      judged.ambiguous.push_back({node, original, nodes[original].labels.size()});
    }
  }
  return judged;
}

std::vector<Avm::Entry> values_set_by(const Change& change) {
  Avm values = change.replaced;
  for (const std::string& feature : change.removed) {
    values.set(feature, {});
  }
  const Value* word = values.find(builtin::word);
  if (word != nullptr && !word->empty() && change.replaced.find(builtin::lower) == nullptr) {
    derive_lower(values);
  }
  return values.entries();
}

void add_metadata(const PropertyGrammar& grammar, const Avm& metadata, Avm& label) {
  for (const std::string& feature : grammar.meta_features) {
    if (const Value* value = metadata.find(feature)) {
      label.set_implied(feature, *value);
    }
  }
}

Avm source_label(const PropertyGrammar& grammar, const Tree& source, NodeId node) {
  Avm label = label_with_word(source, node);
  add_metadata(grammar, source.metadata(), label);
  if (grammar.keeps_empty && !source.is_leaf(node)) {
    label.set_implied(builtin::empty, {is_empty_node(source, node) ? "+" : "-"});
  }
  return label;
}

void complete_label(const PropertyGrammar& grammar, Avm& label) {
  if (label.find(builtin::leaf)->contains("+")) {
    derive_lower(label);
  }
  if (grammar.keeps_empty && label.find(builtin::empty) == nullptr) {
    label.set_implied(builtin::empty, {"-"});
  }
}

Avm mapped_label(const PropertyGrammar& grammar, const Tree& source, NodeId node) {
  return apply_maps(grammar, source_label(grammar, source, node));
}

Avm apply_maps(const PropertyGrammar& grammar, Avm label) {
  complete_label(grammar, label);
  for (const MapRule& rule : grammar.maps) {
    if (!rule.from.matches(label)) {
      continue;
    }
    for (const auto& [feature, value] : values_set_by(rule.to)) {
      if (value.empty()) {
        label.erase(feature);
      } else {
        label.set(feature, value);
      }
    }
  }
  return label;
}

bool is_ignored(const PropertyGrammar& grammar, const Avm& label) {
  return std::ranges::any_of(grammar.ignored,
                             [&](const Pattern& pattern) { return pattern.matches(label); });
}

const std::vector<Avm>* readings_of(const PropertyGrammar& grammar, const Avm& label) {
  const Value* word = label.find(builtin::word);
  return grammar.lexicon && word != nullptr && !is_empty_element(grammar, label)
             ? grammar.lexicon->find(word->text())
             : nullptr;
}

std::vector<Avm> fitting_readings(const PropertyGrammar& grammar, const Avm& label) {
  const std::vector<Avm>* readings = readings_of(grammar, label);
  std::vector<Avm> fitting;
  if (readings != nullptr) {
    const Value* named = label.find(nth_reading);
    for (std::size_t index = 0; index < readings->size(); ++index) {
      std::optional<Avm> unified = unify(label, (*readings)[index]);
      if (unified && named != nullptr && named->contains(std::to_string(index + 1))) {
        return {std::move(*unified)};
      }
      if (unified && std::ranges::find(fitting, *unified) == fitting.end()) {
        fitting.push_back(std::move(*unified));
      }
    }
  }
  const bool is_exempt = !grammar.lexicon || is_empty_element(grammar, label) ||
                         !grammar.checks_lexicon() ||
                         (readings == nullptr && grammar.lexicon->is_open());
  if (fitting.empty() && is_exempt) {
    fitting.push_back(label);
  }
  return fitting;
}

FeatureFilter features_read_by(const PropertyGrammar& grammar) {
  FeatureNames names = grammar.lexicon_features;
  for (const auto& [name, feature] : grammar.features) {
    // Even an unused one has its values checked against its domain.
    if (feature.domain) {
      names.insert(name);
    }
  }
  for (const Pattern* pattern : patterns_of(grammar)) {
    pattern->add_features_to(names);
  }

  FeatureFilter filter;
  for (const std::string& name : names) {
    filter.keep(name);
  }
  filter.keep(Annotations{.empty_elements = grammar.keeps_empty,
                          .metadata = !grammar.meta_features.empty()});
  // A repair also heeds the properties that are left out.
  std::vector<const ContextTest*> tests = context_tests_of(grammar);
  for (const Property& property : grammar.left_out_properties) {
    std::ranges::copy(context_tests_of(grammar, property), std::back_inserter(tests));
  }
  for (const ContextTest* test : tests) {
    if (follows_secondary_edge(test->relation) || test->relation == Relation::enhanced) {
      filter.keep(Annotations{.secondary_edges = true});
    } else if (compares_indices(test->relation)) {
      filter.keep(builtin::index);
      filter.keep(builtin::gap);
    }
  }
  if (grammar.lexicon) {
    filter.keep(nth_reading);
  }
  if (grammar.lexicon || filter.keeps(builtin::lower)) {
    filter.keep(builtin::word);
  }
  return filter;
}

}  // namespace pg
