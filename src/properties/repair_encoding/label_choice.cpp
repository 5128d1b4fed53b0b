#include "properties/repair_encoding/label_choice.hpp"

#include <algorithm>
#include <set>

#include "properties/judge/preparation.hpp"

namespace pg::sat {
namespace {

/// What a listed label costs in the circuit's units of work.
constexpr std::size_t work_per_label = 24;

bool has_value(const Avm& label, std::string_view feature, const Value& value) {
  const Value* own = label.find(feature);
  return own != nullptr && *own == value;
}

}  // namespace

LabelChoice::LabelChoice(Circuit& circuit, EditLabels& labels,
                         const std::vector<NodeLabels>& starts, EditKinds allowed,
                         std::size_t max_edits)
    : circuit_(circuit), labels_(labels), kinds_(allowed), max_edits_(max_edits) {
  for (const NodeLabels start : starts) {
    bases_.push_back({start});
  }
  list_bases();
  choose_base();
  if (allowed.has(EditKind::feature) && max_edits > 0) {
    list_features();
  }
  for (Feature& feature : features_) {
    feature.is_set = circuit.input();
    feature.is_chosen = circuit.choose(feature.is_set, feature.values.size());
    edits_.push_back(feature.is_set);
    for (const Base& base : bases_) {
      if (!may_set(base, feature.name)) {
        circuit.require(!base.is_chosen || !feature.is_set);
      }
    }
  }
}

std::vector<NodeLabels> LabelChoice::changes(EditKind kind, NodeLabels labels) const {
  std::vector<NodeLabels> changed =
      kinds_.has(kind) ? labels_.changes(kind, labels) : std::vector<NodeLabels>();
  circuit_.spend(work_per_label * changed.size());
  return changed;
}

/// A second category only replaces the first, while a second reading may keep some of the first.
bool LabelChoice::may_lead_further(const Base& base, EditKind kind) const {
  const Avm& word = labels_[base.labels.primary()];
  const bool has_any_category = base.distance > 0 ? base.kind == EditKind::relabel
                                                  : bases_.size() > 1 && bases_[1].distance == 0;
  return kind != EditKind::relabel || !has_any_category ||
         readings_of(labels_.grammar(), word) != nullptr;
}

void LabelChoice::list_bases() {
  std::set<NodeLabels> seen;
  for (const Base& base : bases_) {
    seen.insert(base.labels);
  }
  for (std::size_t index = 0; index < bases_.size(); ++index) {
    for (const EditKind kind : {EditKind::relabel, EditKind::inflect}) {
      const Base base = bases_[index];
      if (base.distance == max_edits_ || !may_lead_further(base, kind)) {
        continue;
      }
      for (const NodeLabels next : changes(kind, base.labels)) {
        if (seen.insert(next).second) {
          bases_.push_back({next, base.distance + 1, index, kind});
        }
      }
    }
  }
}

void LabelChoice::choose_base() {
  const Formula is_other = bases_.size() > 1 ? circuit_.input() : never;
  const Formulas others = circuit_.choose(is_other, bases_.size() - 1);
  for (std::size_t index = 0; index < bases_.size(); ++index) {
    bases_[index].is_chosen = index == 0 ? !is_other : others[index - 1];
  }
  for (std::size_t distance = 1; distance <= bases_.back().distance; ++distance) {
    edits_.push_back(exists(bases_, [&](const Base& base) {
      return base.distance >= distance ? base.is_chosen : never;
    }));
  }
}

bool LabelChoice::may_set(const Base& base, std::string_view feature) const {
  return (base.labels.head && feature == builtin::func) ||
         labels_.may_set(labels_[base.labels.primary()], feature);
}

void LabelChoice::list_features() {
  for (const auto& entry : labels_.candidates().atoms) {
    if (std::ranges::none_of(bases_,
                             [&](const Base& base) { return may_set(base, entry.first); })) {
      continue;
    }
    Feature feature{entry.first, {}};
    if (bases_.front().labels.head && holds_tags(feature.name)) {
      feature.values = feature.name == builtin::func ? other_relations() : std::vector<Value>();
    } else {
      for (const std::string& atom : entry.second.atoms()) {
        feature.values.push_back({atom});
      }
    }
    circuit_.spend(work_per_label * feature.values.size());
    std::erase_if(feature.values, [&](const Value& value) {
      return std::ranges::all_of(bases_, [&](const Base& base) {
        return has_value(labels_[base.labels.own], feature.name, value);
      });
    });
    if (!feature.values.empty()) {
      features_.push_back(std::move(feature));
    }
  }
}

std::vector<Value> LabelChoice::other_relations() const {
  const NodeLabels own = bases_.front().labels;
  std::vector<Value> relations;
  for (const NodeLabels changed : changes(EditKind::feature, own)) {
    if (changed.head == own.head) {
      relations.push_back(*labels_[changed.own].find(builtin::func));
    }
  }
  return relations;
}

SymbolicLabel LabelChoice::symbolic(bool of_head) const {
  std::vector<LabelOption> options;
  for (const Base& base : bases_) {
    options.push_back(
        {base.is_chosen, &labels_[of_head ? base.labels.primary() : base.labels.own]});
  }
  SymbolicLabel label = one_of(options);
  // What all bases share is a constant, which spares most rules of the grammar any formula.
  for (const Avm::Entry& entry : options.front().label->entries()) {
    if (std::ranges::all_of(options, [&](const LabelOption& option) {
          return has_value(*option.label, entry.feature, entry.value);
        })) {
      label.set(entry.feature, SymbolicValue(entry.value));
    }
  }
  for (const Feature& feature : features_) {
    if (of_head && feature.name == builtin::func) {
      continue;
    }
    SymbolicValue value = if_then_else(feature.is_set, {}, label[feature.name]);
    value.present = feature.is_set || label[feature.name].present;
    for (std::size_t index = 0; index < feature.values.size(); ++index) {
      for (const std::string& atom : feature.values[index].atoms()) {
        value.add(atom, feature.is_chosen[index]);
      }
    }
    label.set(feature.name, std::move(value));
  }
  return label;
}

ChosenLabel LabelChoice::decode(const Solver& solver) const {
  ChosenLabel taken;
  while (!solver.holds(bases_.at(taken.base).is_chosen)) {
    ++taken.base;
  }
  for (const Feature& feature : features_) {
    for (std::size_t index = 0; index < feature.values.size(); ++index) {
      if (solver.holds(feature.is_chosen[index])) {
        taken.values[feature.name] = feature.values[index];
      }
    }
  }
  return taken;
}

Formula LabelChoice::is(const ChosenLabel& taken) const {
  Formulas parts{bases_.at(taken.base).is_chosen};
  for (const Feature& feature : features_) {
    const auto value = taken.values.find(feature.name);
    parts.push_back(value == taken.values.end()
                        ? !feature.is_set
                        : feature.is_chosen.at(std::ranges::find(feature.values, value->second) -
                                               feature.values.begin()));
  }
  return all_of(parts);
}

/// To the base, and then one edit for each feature.
std::optional<LabelChoice::Path> LabelChoice::path_to(const ChosenLabel& taken) const {
  Path path;
  const Base* base = &bases_[taken.base];
  NodeLabels now = base->labels;
  for (; base->distance > 0; base = &bases_[base->parent]) {
    path.edits.insert(path.edits.begin(), base->labels.edit(base->kind));
  }
  path.start = base->labels.own;
  for (const auto& wanted : taken.values) {
    const auto is_as_wanted = [&](NodeLabels labels) {
      return has_value(labels_[labels.own], wanted.first, wanted.second);
    };
    if (is_as_wanted(now)) {
      continue;
    }
    const std::vector<NodeLabels> changed = changes(EditKind::feature, now);
    const auto next = std::ranges::find_if(changed, is_as_wanted);
    if (next == changed.end()) {
      return std::nullopt;
    }
    now = *next;
    path.edits.push_back(now.edit(EditKind::feature));
  }
  return path;
}

}  // namespace pg::sat
