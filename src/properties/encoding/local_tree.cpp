#include "properties/encoding/local_tree.hpp"

namespace pg::sat {
namespace {

/// For each variable, the meet of the values at its occurrences so far.
using Bindings = std::map<std::string_view, SymbolicValue>;

/// Adds the variables of the first alternative that matches.
Bindings bind_variables(const Pattern& pattern, const SymbolicLabel& label, Bindings bindings) {
  Formula is_matched = never;
  for (const AvmExpression& alternative : pattern.alternatives) {
    const Formula subsumed = subsumes(alternative, label);
    // Only pertinent instances are asked about, so the last matches if no other does.
    const bool is_last = &alternative == &pattern.alternatives.back();
    const Formula is_first = is_last ? !is_matched : !is_matched && subsumed;
    for (const auto& [feature, variable] : alternative.coreferences) {
      SymbolicValue& bound = bindings[variable];
      bound = meet(bound, if_then_else(is_first, label[feature], {}));
    }
    is_matched = is_matched || subsumed;
  }
  return bindings;
}

Formula is_consistent(const SymbolicValue& bound) {
  return !bound.present || bound.has_some_atom();
}

Formula equations_hold(const Bindings& left, const Bindings& right) {
  Formulas equations;
  for (const auto& [variable, value] : left) {
    const auto other = right.find(variable);
    equations.push_back(is_consistent(other == right.end() ? value : meet(value, other->second)));
  }
  for (const auto& [variable, value] : right) {
    if (!left.contains(variable)) {
      equations.push_back(is_consistent(value));
    }
  }
  return all_of(equations);
}

std::vector<Bindings> bindings_of(const Pattern& pattern, const Formulas& matching,
                                  const std::vector<PossibleDaughter>& daughters,
                                  const Bindings& earlier) {
  std::vector<Bindings> bindings(daughters.size());
  for (std::size_t i = 0; i < daughters.size(); ++i) {
    if (!matching[i].is_false()) {
      bindings[i] = bind_variables(pattern, *daughters[i].label, earlier);
    }
  }
  return bindings;
}

}  // namespace

SymbolicLocalTree::SymbolicLocalTree(const PropertyGrammar& grammar, const SymbolicLabel& mother,
                                     std::vector<PossibleDaughter> daughters)
    : grammar_(grammar),
      mother_(mother),
      daughters_(std::move(daughters)),
      subject_to_(grammar.constructions.size()) {}

Formulas SymbolicLocalTree::violations(const Property& property) {
  const Formula s0 = is_subject_to(property.construction);
  if (s0.is_false()) {
    return {};
  }
  Formulas violated =
      formulas_for(faults_of_daughters(property), [&](Formula fault) { return s0 && fault; });
  std::erase(violated, never);
  return violated;
}

Formula SymbolicLocalTree::is_subject_to(std::size_t construction) {
  std::optional<Formula>& known = subject_to_[construction];
  if (!known) {
    known = matches(grammar_.constructions[construction].pattern, mother_);
  }
  return *known;
}

Formulas SymbolicLocalTree::daughters_matching(const Pattern& pattern) const {
  return formulas_for(daughters_, [&](const PossibleDaughter& daughter) {
    return daughter.is_present && matches(pattern, *daughter.label);
  });
}

/// The violations, given that the mother matches the construction.
Formulas SymbolicLocalTree::faults_of_daughters(const Property& property) const {
  const KindInfo& kind = info(property.kind);
  if (kind.test == Test::itself) {
    return {!matches(property.first, mother_)};
  }
  const Formulas b = daughters_matching(property.first);
  const Formulas c = daughters_matching(property.last());
  if (kind.scope == Scope::pair) {
    return kind.can_be_violated() ? faults_of_pairs(property, b, c) : Formulas();
  }
  Formula is_in_range = at_least(c, kind.range.least);
  if (kind.range.most) {
    is_in_range = is_in_range && !at_least(c, *kind.range.most + 1);
  }
  if (kind.scope == Scope::node) {
    return {!is_in_range};
  }
  Formulas faults;
  for (std::size_t i = 0; i < daughters_.size(); ++i) {
    const auto& [is_present, label] = daughters_[i];
    const Formula is_pertinent =
        kind.guard == Guard::always ? is_present : guard_holds(kind.guard, b[i], c[i]);
    faults.push_back(is_pertinent &&
                     !test_holds(kind.test, b[i], matches(property.last(), *label), is_in_range));
  }
  return faults;
}

Formulas SymbolicLocalTree::faults_of_pairs(const Property& property, const Formulas& b,
                                            const Formulas& c) const {
  const KindInfo& kind = info(property.kind);
  std::vector<Bindings> left;
  std::vector<Bindings> right;
  if (kind.has_variables()) {
    const Bindings of_mother = bind_variables(grammar_.mother_of(property), mother_, {});
    left = bindings_of(property.first, b, daughters_, of_mother);
    right = bindings_of(property.last(), c, daughters_, {});
  }
  // Where only a B can be the i of a violation, or only a C the j, most pairs need no formula.
  const bool needs_b = !kind.is_violated(false, true, false);
  const bool needs_c = !kind.is_violated(true, false, false);
  Formulas faults;
  for (std::size_t i = 0; i < b.size(); ++i) {
    const Formula is_i = needs_b ? b[i] : daughters_[i].is_present;
    for (std::size_t j = 0; !is_i.is_false() && j < c.size(); ++j) {
      const Formula is_j = needs_c ? c[j] : daughters_[j].is_present;
      if (i == j || is_j.is_false()) {
        continue;
      }
      const Formula is_b = needs_b ? always : b[i];
      const Formula is_c = needs_c ? always : c[j];
      const Formula relation =
          kind.has_variables() ? equations_hold(left[i], right[j]) : Formula(i < j);
      faults.push_back(all_of({is_i, is_j, guard_holds(kind.guard, is_b, is_c),
                               !test_holds(kind.test, is_b, is_c, relation)}));
    }
  }
  return faults;
}

}  // namespace pg::sat
