#include "properties/encoding/label.hpp"

#include <set>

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

Formula is_matched(const SymbolicValue& given, const Condition& condition) {
  const auto has_atom = [&](bool is_found) {
    return exists(given.atoms, [&](const auto& atom) {
      return condition.regex.value().is_found_in(atom.first) == is_found ? atom.second : never;
    });
  };
  return holds_tags(condition.feature) ? has_atom(true) : has_atom(true) && !has_atom(false);
}

Formula are_same(const SymbolicValue& left, const SymbolicValue& right) {
  Formulas equal{left.present};
  for_each_key(left.atoms, right.atoms, [&](const std::string& atom) {
    equal.push_back(if_then_else(left.has(atom), right.has(atom), !right.has(atom)));
  });
  return all_of(equal);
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
    case Condition::Test::regex:
      return is_matched(given, condition);
    case Condition::Test::not_regex:
      return !is_matched(given, condition);
    case Condition::Test::same:
      return are_same(given, label[condition.other_feature]);
    case Condition::Test::not_same:
      return !are_same(given, label[condition.other_feature]);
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

SymbolicValue join(SymbolicValue left, const SymbolicValue& right) {
  left.present = left.present || right.present;
  for (const auto& [atom, formula] : right.atoms) {
    left.add(atom, formula);
  }
  return left;
}

SymbolicLabel::SymbolicLabel(const Avm& fixed) {
  fixed.for_each_feature([this](const std::string& feature, const Value& value) {
    values_.emplace(feature, SymbolicValue(value));
  });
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
    option.label->for_each_feature([&](const std::string& feature, const Value& value) {
      Choices& choices = by_feature[feature];
      choices.present.push_back(option.is_chosen);
      for (const std::string& atom : value.atoms()) {
        choices.by_atom[atom].push_back(option.is_chosen);
      }
    });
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

SymbolicLabel generalize(std::span<const PossibleLabel> labels) {
  std::set<std::string_view> features;
  for (const PossibleLabel& one : labels) {
    for (const auto& entry : one.label.values()) {
      features.insert(entry.first);
    }
  }
  SymbolicLabel common;
  for (const std::string_view feature : features) {
    SymbolicValue value;
    Formulas all_have;
    for (const auto& [is_possible, label] : labels) {
      const SymbolicValue own = if_then_else(is_possible, label[feature], {});
      all_have.push_back(implies(is_possible, own.present));
      value = holds_tags(feature) ? meet(value, own) : join(value, own);
    }
    value.present = value.has_some_atom();
    common.set(feature, if_then_else(all_of(all_have), value, {}));
  }
  return common;
}

SymbolicValue sign_of(Formula is_plus) {
  return if_then_else(is_plus, SymbolicValue(Value{"+"}), SymbolicValue(Value{"-"}));
}

SymbolicValue context_value(Formula holds) {
  return if_then_else(holds, SymbolicValue(Value{"+"}), {});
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
  label.set(builtin::leaf, sign_of(is_leaf));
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
