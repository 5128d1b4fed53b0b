#include "rules/import/values.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace pg::importing {
namespace {

/// Recursion can nest values without end.
constexpr std::size_t depth_beyond_written = 2;
constexpr std::size_t most_features = 200;
constexpr std::size_t most_paths_followed = 2'000;

std::string dotted(const Path& path) {
  std::string name;
  for (const Symbol feature : path) {
    name += name.empty() ? "" : ".";
    name += feature.name();
  }
  return name;
}

bool is_reserved(const Path& path) {
  return rules::is_reserved_in_labels(dotted(path)) ||
         std::ranges::any_of(path, [](Symbol feature) {
           return feature.name().empty() || feature.name().find('.') != std::string::npos;
         });
}

bool is_label_feature(const Path& path) {
  return !path.empty() && path.front() != rules::category_feature();
}

}  // namespace

Slot slot_at(const Instance& instance, std::size_t index, const Path& path) {
  const Description& description = instance.description;
  Slot slot{.below = rules::IndexedPath{index, path}.from_root()};
  auto step = slot.below.begin();
  for (; step != slot.below.end(); ++step) {
    const auto next = description.follow(slot.node, *step);
    if (!next) {
      break;
    }
    slot.node = *next;
  }
  slot.below.erase(slot.below.begin(), step);
  if (slot.below.empty()) {
    slot.constant = description.atom(slot.node);
    slot.is_void = !description.arcs(slot.node).empty();
  } else {
    slot.is_void = static_cast<bool>(description.atom(slot.node));
  }
  return slot;
}

Values::Values(const rules::RuleGrammar& grammar, const Backbone& backbone,
               DroppedEquations& dropped)
    : dropped_(dropped), by_sort_(backbone.sorts.size()) {
  find_domains(grammar);
  for (const Instance& instance : backbone.instances) {
    if (!backbone.sorts[instance.mother].is_category()) {
      continue;
    }
    for (const auto& [path, node] : paths_of_mother(instance)) {
      if (const Symbol atom = instance.description.atom(node)) {
        add(instance, path, {atom.name()});
      }
    }
  }
  while (std::exchange(has_grown_, false)) {
    for (const Sort& sort : backbone.sorts) {
      for (std::size_t at = 0; sort.is_category() && at < sort.expansions.size(); ++at) {
        raise(sort.expansions[at]);
      }
    }
  }
}

/// Two atoms can only meet at paths that end in the same feature, or in two that a rule equates.
void Values::find_domains(const rules::RuleGrammar& grammar) {
  const auto link = [&](const Path& one, const Path& other) {
    deepest_ = std::max({deepest_, one.size(), other.size()});
    if (!one.empty() && !other.empty()) {
      classes_.join(one.back(), other.back());
    }
  };
  for (const rules::Rule& rule : grammar.rules) {
    for (const rules::Equation& equation : rule.equations) {
      const auto* right = std::get_if<rules::IndexedPath>(&equation.right);
      link(equation.left.path, right != nullptr ? right->path : Path());
    }
    for (const rules::Generalization& generalization : rule.generalizations) {
      for (const rules::IndexedPath& conjunct : generalization.of_daughters) {
        link(generalization.of_mother, conjunct.path);
      }
    }
  }
  deepest_ += depth_beyond_written;
  for (const rules::Rule& rule : grammar.rules) {
    for (Description::Node node = 0; node < rule.description.size(); ++node) {
      for (const auto& [feature, value] : rule.description.arcs(node)) {
        if (const Symbol atom = rule.description.atom(value)) {
          domains_[classes_.of(feature)].add(atom.name());
        }
      }
    }
  }
}

const Value& Values::domain_of(const Path& path) const {
  static const Value none;
  const auto found = domains_.find(classes_.of(path.back()));
  return found != domains_.end() ? found->second : none;
}

std::vector<Values::Reached> Values::paths_of_mother(const Instance& instance) const {
  std::vector<Reached> reached;
  if (const auto mother = instance.description.follow(Description::root, rules::index_feature(0))) {
    reached.push_back({{}, *mother});
  }
  // One level too deep, so that `add` can say what is lost.
  for (std::size_t at = 0; at < reached.size() && reached.size() < most_paths_followed &&
                           reached[at].path.size() <= deepest_;
       ++at) {
    for (const auto& [feature, value] : instance.description.arcs(reached[at].node)) {
      Path path = reached[at].path;
      path.push_back(feature);
      reached.push_back({std::move(path), value});
    }
  }
  return reached;
}

FlatFeatures Values::constants_of(const Instance& instance) const {
  FlatFeatures constants;
  for (const auto& [path, node] : paths_of_mother(instance)) {
    const Symbol atom = instance.description.atom(node);
    if (atom && of(instance.mother).contains(dotted(path)) && !is_reserved(path)) {
      constants[dotted(path)] = {path, {atom.name()}};
    }
  }
  return constants;
}

void Values::add(const Instance& instance, const Path& path, const Value& atoms) {
  if (!is_label_feature(path)) {
    return;
  }
  FlatFeatures& features = by_sort_[instance.mother];
  const std::string name = dotted(path);
  if (is_reserved(path)) {
    dropped_.drop(*instance.rule, {{0, path}}, "a label has another use for the name", name);
  } else if (path.size() > deepest_ ||
             (features.size() >= most_features && !features.contains(name))) {
    dropped_.drop(*instance.rule, {{0, path}}, "it nests too deep, or too widely, for a label");
  } else {
    Value& known = features.try_emplace(name, FlatFeature{path}).first->second.atoms;
    if (!atoms.is_subset_of(known)) {
      known.add(atoms);
      has_grown_ = true;
    }
  }
}

void Values::raise(const Expansion& expansion) {
  const Instance& instance = *expansion.instance;
  if (expansion.rule().equations.empty() && expansion.rule().generalizations.empty()) {
    return;
  }
  const std::vector<Reached> of_mother = paths_of_mother(instance);
  for (const Daughter& daughter : expansion.daughters) {
    const FlatFeatures features = of(daughter.sort);  // a copy, as the mother's may be the same
    for (const auto& [name, feature] : features) {
      const Slot slot = slot_at(instance, daughter.index, feature.path);
      for (const auto& [path, node] : of_mother) {
        if (node == slot.node && !slot.is_void && !slot.constant) {
          add(instance, rules::replace_prefix(slot.below, {}, path).value(), feature.atoms);
        }
      }
      raise_conjunct(instance, daughter.index, feature);
    }
  }
}

void Values::raise_conjunct(const Instance& instance, std::size_t daughter,
                            const FlatFeature& feature) {
  for (const rules::Generalization& generalization : instance.rule->generalizations) {
    for (const auto& [index, path] : generalization.of_daughters) {
      const std::optional<Path> raised =
          rules::replace_prefix(feature.path, path, generalization.of_mother);
      if (index == daughter && raised) {
        add(instance, *raised, feature.atoms);
      }
    }
  }
}

}  // namespace pg::importing
