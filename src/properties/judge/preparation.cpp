#include "properties/judge/preparation.hpp"

#include <algorithm>

#include "properties/judge/nth_reading.hpp"

namespace pg {
namespace {

void apply(const Change& change, Avm& label) {
  for (const auto& [feature, value] : change.replaced.entries()) {
    label.set(feature, value);
  }
  for (const std::string& feature : change.removed) {
    label.erase(feature);
  }
  if (change.replaced.find(builtin::word) != nullptr &&
      change.replaced.find(builtin::lower) == nullptr) {
    derive_lower(label);
  }
}

std::vector<std::optional<Avm>> labels_not_ignored(const PropertyGrammar& grammar,
                                                   const Tree& source) {
  std::vector<std::optional<Avm>> labels(source.size());
  for (NodeId node = 0; node < source.size();) {
    Avm label = mapped_label(grammar, source, node);
    if (is_ignored(grammar, label)) {
      node = source.end(node);
    } else {
      labels[node++] = std::move(label);
    }
  }
  return labels;
}

std::vector<const Avm*> labels_at(const std::vector<NodeId>& nodes,
                                  const std::vector<std::optional<Avm>>& labels) {
  std::vector<const Avm*> found;
  for (const NodeId node : nodes) {
    if (const std::optional<Avm>& kept = labels[node]) {
      found.push_back(&*kept);
    }
  }
  return found;
}

Avm projected(const PropertyGrammar& grammar, const Avm& label,
              std::span<const Avm* const> daughters) {
  Avm mother = label;
  std::vector<std::string_view> decided;
  for (const Construction& construction : grammar.constructions) {
    if (!construction.projections.empty() && construction.pattern.matches(label)) {
      project(construction, daughters, mother, decided);
    }
  }
  return mother;
}

}  // namespace

JudgedTree prepare(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice) {
  // A node without a label is one that has been removed.
  std::vector<std::optional<Avm>> labels = labels_not_ignored(grammar, source);

  // Backwards, daughters come before their mothers.
  std::vector<std::size_t> readings(source.size(), 1);
  for (NodeId node = source.size(); node-- > 0;) {
    std::optional<Avm>& label = labels[node];
    const std::vector<const Avm*> daughters = labels_at(source.daughters(node), labels);
    if (label && source.is_leaf(node)) {
      std::vector<Avm> fitting = fitting_readings(grammar, *label);
      readings[node] = fitting.size();
      if (!fitting.empty()) {
        label = std::move(fitting[choice.empty() ? 0 : choice[node]]);
      }
    } else if (label && !daughters.empty()) {
      label = projected(grammar, *label, daughters);
    } else {
      label.reset();
    }
  }

  JudgedTree judged;
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table, source.from_dependencies());
  builder.copy(source, [&](NodeId node) -> std::optional<LabelId> {
    const std::optional<Avm>& label = labels[node];
    if (label) {
      judged.source_nodes.push_back(node);
    }
    if (label && readings[node] == 0) {
      judged.inadmissible.push_back({builder.tree().size(), *label});
    } else if (readings[node] > 1) {
      judged.ambiguous.push_back({builder.tree().size(), node, readings[node]});
    }
    return label ? std::optional(table->intern(*label)) : std::nullopt;
  });
  judged.tree = builder.tree();
  return judged;
}

Avm mapped_label(const PropertyGrammar& grammar, const Tree& source, NodeId node) {
  return apply_maps(grammar, label_with_word(source, node));
}

Avm apply_maps(const PropertyGrammar& grammar, Avm label) {
  if (label.find(builtin::leaf)->contains("+")) {
    derive_lower(label);
  }
  for (const MapRule& rule : grammar.maps) {
    if (rule.from.matches(label)) {
      apply(rule.to, label);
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

std::optional<Value> generalize_over(const Projection& projection,
                                     std::span<const Avm* const> daughters) {
  std::optional<std::vector<std::string_view>> atoms;
  for (const Avm* daughter : daughters) {
    if (!projection.from.matches(*daughter)) {
      continue;
    }
    const Value* value = daughter->find(projection.feature);
    if (projection.constant || value == nullptr) {
      return projection.constant.value_or(Value());
    }
    auto& all = atoms ? *atoms : atoms.emplace();
    all.insert(all.end(), value->atoms().begin(), value->atoms().end());
  }
  if (!atoms) {
    return std::nullopt;
  }
  // In order, each atom goes at the end, and a phrase with very many daughters stays cheap.
  std::ranges::sort(*atoms);
  Value general;
  for (const std::string_view atom : *atoms) {
    general.add(atom);
  }
  return general;
}

void project(const Construction& construction, std::span<const Avm* const> daughters, Avm& mother,
             std::vector<std::string_view>& decided) {
  for (const Projection& projection : construction.projections) {
    if (mother.find(projection.feature) != nullptr ||
        std::ranges::count(decided, projection.feature) > 0) {
      continue;
    }
    if (std::optional<Value> value = generalize_over(projection, daughters)) {
      decided.emplace_back(projection.feature);
      if (!value->empty()) {
        mother.set(projection.feature, std::move(*value));
      }
    }
  }
}

FeatureFilter features_read_by(const PropertyGrammar& grammar) {
  FeatureNames names = grammar.lexicon_features;
  for (const auto& [name, feature] : grammar.features) {
    // Even an unused one has its values checked against its domain.
    if (feature.domain) {
      names.insert(name);
    }
  }
  for (const MapRule& rule : grammar.maps) {
    rule.from.add_features_to(names);
  }
  for (const Pattern& pattern : grammar.ignored) {
    pattern.add_features_to(names);
  }
  for (const Construction& construction : grammar.constructions) {
    construction.pattern.add_features_to(names);
    for (const Projection& projection : construction.projections) {
      projection.from.add_features_to(names);
    }
  }
  for (const Property& property : grammar.properties) {
    property.first.add_features_to(names);
    property.second.add_features_to(names);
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
