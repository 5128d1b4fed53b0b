#include "properties/encoding/label.hpp"

#include "sat/solver.hpp"

namespace pg::sat {
namespace {

/// Calls `visit` once with each key of either map.
template <class Map, class Visit>
void for_each_key(const Map& left, const Map& right, Visit visit) {
  for (const auto& entry : left) {
    visit(entry.first);
  }
  for (const auto& entry : right) {
    if (!left.contains(entry.first)) {
      visit(entry.first);
    }
  }
}

Formula is_within(const SymbolicValue& given, const Condition& condition) {
  Formula fits = given.shares_atom_with(condition.value);
  if (!fits.is_false() && !holds_tags(condition.feature)) {
    fits = fits && !given.has_atom_outside(condition.value);
  }
  return condition.value_is_top ? fits || !given.present : fits;
}

Formula holds_of(const Condition& condition, const SymbolicLabel& label) {
  const SymbolicValue& given = label[condition.feature];
  switch (condition.test) {
    case Condition::Test::within:
      return is_within(given, condition);
    case Condition::Test::not_within:
      return !is_within(given, condition);
    case Condition::Test::present:
      return given.present;
    case Condition::Test::absent:
      return !given.present;
  }
  return never;
}

}  // namespace

SymbolicValue::SymbolicValue(const Value& fixed) : present(!fixed.empty()) {
  for (const std::string& atom : fixed.atoms()) {
    atoms.emplace(atom, always);
  }
}

Formula SymbolicValue::has(std::string_view atom) const {
  const auto entry = atoms.find(atom);
  return entry == atoms.end() ? never : entry->second;
}

void SymbolicValue::add(const std::string& atom, Formula condition) {
  if (!condition.is_false()) {
    Formula& formula = atoms[atom];
    formula = formula || condition;
  }
}

Formula SymbolicValue::shares_atom_with(const Value& other) const {
  return exists(other.atoms(), [this](const std::string& atom) { return has(atom); });
}

Formula SymbolicValue::has_atom_outside(const Value& other) const {
  return exists(atoms,
                [&](const auto& atom) { return other.contains(atom.first) ? never : atom.second; });
}

SymbolicValue any_value(Circuit& circuit, const Value& atoms) {
  SymbolicValue value;
  for (const std::string& atom : atoms.atoms()) {
    value.add(atom, circuit.input());
  }
  value.present = value.has_some_atom();
  return value;
}

SymbolicValue any_atom(Circuit& circuit, const Value& atoms) {
  SymbolicValue value;
  const Formulas choice = circuit.choose(always, atoms.atoms().size());
  for (std::size_t index = 0; index < choice.size(); ++index) {
    value.add(atoms.atoms()[index], choice[index]);
  }
  value.present = always;
  return value;
}

SymbolicValue if_then_else(Formula condition, const SymbolicValue& then,
                           const SymbolicValue& otherwise) {
  if (condition.is_constant()) {
    return condition.is_true() ? then : otherwise;
  }
  SymbolicValue value;
  value.present = if_then_else(condition, then.present, otherwise.present);
  for_each_key(then.atoms, otherwise.atoms, [&](const std::string& atom) {
    value.add(atom, if_then_else(condition, then.has(atom), otherwise.has(atom)));
  });
  return value;
}

SymbolicValue meet(const SymbolicValue& left, const SymbolicValue& right) {
  SymbolicValue common;
  common.present = left.present || right.present;
  for_each_key(left.atoms, right.atoms, [&](const std::string& atom) {
    common.add(atom, left.has(atom) && (right.has(atom) || !right.present));
    common.add(atom, right.has(atom) && !left.present);
  });
  return common;
}

SymbolicLabel::SymbolicLabel(const Avm& fixed) {
  for (const auto& [feature, value] : fixed.entries()) {
    values_.emplace(feature, SymbolicValue(value));
  }
}

const SymbolicValue& SymbolicLabel::operator[](std::string_view feature) const {
  static const SymbolicValue missing;
  const auto entry = values_.find(feature);
  return entry == values_.end() ? missing : entry->second;
}

void SymbolicLabel::set(std::string_view feature, SymbolicValue value) {
  values_.insert_or_assign(std::string(feature), std::move(value));
}

SymbolicLabel if_then_else(Formula condition, const SymbolicLabel& then,
                           const SymbolicLabel& otherwise) {
  SymbolicLabel label;
  for_each_key(then.values(), otherwise.values(), [&](const std::string& feature) {
    label.set(feature, if_then_else(condition, then[feature], otherwise[feature]));
  });
  return label;
}

SymbolicLabel one_of(std::span<const LabelOption> options) {
  struct Choices {
    Formulas present;
    std::map<std::string, Formulas> by_atom;
  };
  std::map<std::string, Choices> by_feature;
  for (const LabelOption& option : options) {
    for (const auto& [feature, value] : option.label->entries()) {
      Choices& choices = by_feature[feature];
      choices.present.push_back(option.is_chosen);
      for (const std::string& atom : value.atoms()) {
        choices.by_atom[atom].push_back(option.is_chosen);
      }
    }
  }
  SymbolicLabel label;
  for (const auto& [feature, choices] : by_feature) {
    SymbolicValue value;
    value.present = any_of(choices.present);
    for (const auto& [atom, chosen] : choices.by_atom) {
      value.add(atom, any_of(chosen));
    }
    label.set(feature, std::move(value));
  }
  return label;
}

SymbolicValue leaf_value(Formula is_leaf) {
  return if_then_else(is_leaf, SymbolicValue(Value{"+"}), SymbolicValue(Value{"-"}));
}

SymbolicLabel any_label(Circuit& circuit, const NamedAtoms& universe, Formula is_leaf) {
  SymbolicLabel label;
  for (const auto& [feature, atoms] : universe.atoms()) {
    if (feature == builtin::word) {
      label.set(feature, if_then_else(is_leaf, any_atom(circuit, atoms), {}));
    } else if (feature != builtin::lower && feature != builtin::leaf) {
      label.set(feature, any_value(circuit, atoms));
    }
  }
  label.set(builtin::leaf, leaf_value(is_leaf));
  return label;
}

Formula subsumes(const AvmExpression& expression, const SymbolicLabel& label) {
  Formulas conditions;
  for (const Condition& condition : expression.conditions) {
    conditions.push_back(holds_of(condition, label));
    if (conditions.back().is_false()) {
      return never;
    }
  }
  return all_of(conditions);
}

Formula matches(const Pattern& pattern, const SymbolicLabel& label) {
  return exists(pattern.alternatives,
                [&](const AvmExpression& one) { return subsumes(one, label); });
}

Avm decode(const SymbolicLabel& label, const Solver& solver) {
  Avm decoded;
  for (const auto& [feature, value] : label.values()) {
    for (const auto& [atom, formula] : value.atoms) {
      if (solver.holds(formula)) {
        decoded.add(feature, atom);
      }
    }
  }
  return decoded;
}

}  // namespace pg::sat
