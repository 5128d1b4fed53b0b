#include "properties/judge/preparation.hpp"

#include <algorithm>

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
      std::optional<Value> value = generalize_over(projection, daughters);
      if (value && decided.insert(projection.feature).second && !value->empty()) {
        mother.set(projection.feature, std::move(*value));
      }
    }
  }
  return mother;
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
  return nodes;
}

JudgedTree prepare(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice) {
  std::vector<UnprojectedNode> nodes = unprojected_nodes(grammar, source);
  const auto label_of = [&](NodeId node) -> Avm& {
    return nodes[node].labels[source.is_leaf(node) && !choice.empty() ? choice[node] : 0];
  };
  for (NodeId node = source.size(); node-- > 0;) {
    std::vector<const Avm*> daughters;
    for (const NodeId daughter : nodes[node].daughters) {
      daughters.push_back(&label_of(daughter));
    }
    if (!daughters.empty()) {
      label_of(node) = projected(grammar, label_of(node), daughters);
    }
  }

  JudgedTree judged;
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table, source.from_dependencies());
  builder.copy(source, [&](NodeId node) -> std::optional<LabelId> {
    if (nodes[node].labels.empty()) {
      return std::nullopt;
    }
    judged.source_nodes.push_back(node);
    if (!nodes[node].is_admissible) {
      judged.inadmissible.push_back({builder.tree().size(), label_of(node)});
    } else if (nodes[node].labels.size() > 1) {
      judged.ambiguous.push_back({builder.tree().size(), node, nodes[node].labels.size()});
    }
    return table->intern(label_of(node));
  });
  judged.tree = builder.tree();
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

Avm mapped_label(const PropertyGrammar& grammar, const Tree& source, NodeId node) {
  return apply_maps(grammar, label_with_word(source, node));
}

Avm apply_maps(const PropertyGrammar& grammar, Avm label) {
  if (label.find(builtin::leaf)->contains("+")) {
    derive_lower(label);
  }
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
  return grammar.lexicon && word != nullptr ? grammar.lexicon->find(word->text()) : nullptr;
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
  const bool is_exempt = !grammar.lexicon || !grammar.checks_lexicon() ||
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
  if (grammar.lexicon) {
    filter.keep(nth_reading);
  }
  if (grammar.lexicon || filter.keeps(builtin::lower)) {
    filter.keep(builtin::word);
  }
  return filter;
}

}  // namespace pg
