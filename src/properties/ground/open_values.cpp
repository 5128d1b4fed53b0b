// One choice can make an agreement pertinent that then reads another value. So patterns are matched
// against labels in which all that could be chosen is free, and whatever does not fold to false
// counts as possible.

#include "properties/ground/open_values.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "properties/encoding/preparation.hpp"

namespace pg::sat {
namespace {

std::map<std::string, Value> agreement_domains(const PropertyGrammar& grammar) {
  std::map<std::string, Value> domains;
  for (const Property& property : grammar.properties) {
    if (!info(property.kind).has_variables()) {
      continue;
    }
    for (const Pattern* pattern : grammar.patterns_in(property)) {
      for (const AvmExpression& alternative : pattern->alternatives) {
        for (const auto& [feature, variable] : alternative.coreferences) {
          if (const std::optional<Value>& domain = grammar.features.at(feature).domain) {
            domains[feature] = *domain;
          }
        }
      }
    }
  }
  return domains;
}

/// A relation sees only what the readings of a word have in common, until a value is chosen.
std::map<std::string, Value> domains_seen_by_relations(const PropertyGrammar& grammar) {
  FeatureNames names;
  for (const ContextTest* test : context_tests_of(grammar)) {
    test->target.add_features_to(names);
  }
  std::map<std::string, Value> domains;
  for (const std::string& name : names) {
    const std::optional<Value>& domain = grammar.features.at(name).domain;
    if (domain && grammar.lexicon_features.contains(name)) {
      domains[name] = *domain;
    }
  }
  return domains;
}

class OpenValueFinder {
 public:
  OpenValueFinder(const PropertyGrammar& grammar, const std::vector<UnprojectedNode>& nodes,
                  const Deadline& deadline)
      : grammar_(grammar),
        deadline_(deadline),
        domains_(agreement_domains(grammar)),
        nodes_(nodes),
        states_(nodes.size()),
        labels_(nodes.size()) {
    domains_.insert(seen_by_relations_.begin(), seen_by_relations_.end());
  }

  std::vector<OpenValue> find(const FixedContext& context) {
    for (auto node = static_cast<NodeId>(nodes_.size()); node-- > 0;) {
      if (!nodes_[node].labels.empty()) {
        stop_at(deadline_);
        make_free_label(node);
      }
    }
    context.add_to(circuit_, labels_, labels_);
    std::vector<OpenValue> found;
    // Mothers come first, and pass on to their daughters what is read of them.
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      for (const Property& property : grammar_.properties) {
        if (info(property.kind).has_variables() && !nodes_[node].labels.empty()) {
          stop_at(deadline_);
          mark_occurrences(property, node);
        }
      }
      State& state = states_[node];
      for (const auto& [feature, domain] : seen_by_relations_) {
        if (nodes_[node].labels.size() > 1) {
          state.read.insert(feature);
        }
      }
      for (const std::string& feature : state.read) {
        for (const NodeId daughter : state.sources[feature]) {
          states_[daughter].read.insert(feature);
        }
        if (const auto open = state.open.find(feature); open != state.open.end()) {
          found.push_back({node, feature, open->second});
        }
      }
    }
    return found;
  }

 private:
  struct State {
    std::map<std::string, Value> open;
    std::map<std::string, std::vector<NodeId>> sources;  ///< of what `project` may supply
    std::set<std::string> read;
  };

  void make_free_label(NodeId node) {
    State& state = states_[node];
    labels_[node] = any_label_of(circuit_, nodes_[node]);
    for (const auto& [feature, domain] : domains_) {
      Value atoms;
      bool is_missing = false;
      for (const Avm& label : nodes_[node].labels) {
        const Value* value = label.find(feature);
        atoms.add(value != nullptr ? *value : domain);
        is_missing = is_missing || value == nullptr;
      }
      if (is_missing || atoms.atoms().size() > 1) {
        labels_[node].set(feature, any_value(circuit_, atoms));
        state.open[feature] = std::move(atoms);
      }
    }
    find_sources(node);
    for (const auto& [feature, sources] : state.sources) {
      state.open.erase(feature);
      labels_[node].set(feature, {});
    }
    std::vector<PossibleDaughter> daughters;
    for (const NodeId daughter : nodes_[node].daughters) {
      daughters.push_back({always, &labels_[daughter]});
    }
    labels_[node] = projected(grammar_, labels_[node], daughters);
  }

  void find_sources(NodeId node) {
    std::set<std::string> decided;
    for (const Construction& construction : grammar_.constructions) {
      const Formula applies =
          construction.projections.empty() ? never : matches(construction.pattern, labels_[node]);
      for (const Projection& projection : construction.projections) {
        const bool is_asked = !applies.is_false() && !decided.contains(projection.feature) &&
                              nodes_[node].labels.front().find(projection.feature) == nullptr;
        if (is_asked && add_sources(projection, node) && applies.is_true()) {
          decided.insert(projection.feature);
        }
      }
    }
  }

  /// Returns whether the statement is sure to find a daughter.
  bool add_sources(const Projection& projection, NodeId node) {
    bool is_sure = false;
    for (const NodeId daughter : nodes_[node].daughters) {
      const Formula is_source = matches(projection.from, labels_[daughter]);
      is_sure = is_sure || is_source.is_true();
      if (!is_source.is_false()) {
        std::vector<NodeId>& sources = states_[node].sources[projection.feature];
        if (!projection.constant) {
          sources.push_back(daughter);
        }
      }
    }
    return is_sure;
  }

  std::vector<NodeId> may_match(const Pattern& pattern, std::vector<NodeId> nodes) const {
    std::erase_if(nodes, [&](NodeId node) { return matches(pattern, labels_[node]).is_false(); });
    return nodes;
  }

  void mark_occurrences(const Property& agreement, NodeId mother) {
    if (may_match(grammar_.mother_of(agreement), {mother}).empty()) {
      return;
    }
    const std::vector<NodeId> first = may_match(agreement.first, nodes_[mother].daughters);
    const std::vector<NodeId> second = may_match(agreement.last(), nodes_[mother].daughters);
    const auto mark_side = [&](const Pattern& pattern, const std::vector<NodeId>& side,
                               const std::vector<NodeId>& partners) {
      for (const NodeId node : side) {
        if (std::ranges::any_of(partners, [&](NodeId partner) { return partner != node; })) {
          mark(pattern, node);
          mark(grammar_.mother_of(agreement), mother);
        }
      }
    };
    mark_side(agreement.first, first, second);
    mark_side(agreement.last(), second, first);
  }

  void mark(const Pattern& pattern, NodeId node) {
    for (const AvmExpression& alternative : pattern.alternatives) {
      const Formula subsumed = subsumes(alternative, labels_[node]);
      for (const Coreference& coreference : alternative.coreferences) {
        if (!subsumed.is_false()) {
          states_[node].read.insert(coreference.feature);
        }
      }
      if (subsumed.is_true()) {
        return;
      }
    }
  }

  const PropertyGrammar& grammar_;
  const Deadline& deadline_;
  std::map<std::string, Value> seen_by_relations_ = domains_seen_by_relations(grammar_);
  std::map<std::string, Value> domains_;
  const std::vector<UnprojectedNode>& nodes_;
  Circuit circuit_{deadline_};
  std::vector<State> states_;
  std::vector<SymbolicLabel> labels_;
};

}  // namespace

SymbolicLabel any_label_of(Circuit& circuit, const UnprojectedNode& node) {
  if (node.labels.size() < 2) {
    return node.labels.empty() ? SymbolicLabel() : SymbolicLabel(node.labels.front());
  }
  const Formulas is_chosen = circuit.choose(always, node.labels.size());
  std::vector<LabelOption> options;
  for (std::size_t index = 0; index < is_chosen.size(); ++index) {
    options.push_back({is_chosen[index], &node.labels[index]});
  }
  return one_of(options);
}

std::vector<OpenValue> open_values(const PropertyGrammar& grammar,
                                   const std::vector<UnprojectedNode>& nodes,
                                   const FixedContext& context, const Deadline& deadline) {
  return OpenValueFinder(grammar, nodes, deadline).find(context);
}

}  // namespace pg::sat
