#include "solver/z3/local_tree.hpp"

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

/// Calls `visit(i, j)` for each ordered pair of daughters that may match the two patterns.
template <class Visit>
void for_each_pair(const Formulas& first, const Formulas& second, Visit visit) {
  for (std::uint32_t i = 0; i < first.size(); ++i) {
    for (std::uint32_t j = 0; !first[i].is_false() && j < second.size(); ++j) {
      if (i != j && !second[j].is_false()) {
        visit(i, j);
      }
    }
  }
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

/// An exclusion is pertinent where either daughter matches, whatever the other is.
std::vector<SymbolicInstance> exclusions(Formula s0, const Formulas& s1, const Formulas& s2,
                                         const std::vector<PossibleDaughter>& daughters) {
  Formulas present;
  for (const PossibleDaughter& daughter : daughters) {
    present.push_back(daughter.is_present);
  }
  std::vector<SymbolicInstance> found;
  for_each_pair(present, present, [&](std::uint32_t i, std::uint32_t j) {
    if (!s1[i].is_false() || !s2[j].is_false()) {
      const Formula satisfied = all_of({s0, present[i], present[j], !iff(s1[i], s2[j])});
      found.push_back({{i + 1, j + 1}, satisfied, all_of({s0, s1[i], s2[j]})});
    }
  });
  return found;
}

}  // namespace

SymbolicLocalTree::SymbolicLocalTree(const Grammar& grammar, Formula exists,
                                     const SymbolicLabel& mother,
                                     std::vector<PossibleDaughter> daughters, Order before)
    : grammar_(grammar),
      exists_(exists),
      mother_(mother),
      daughters_(std::move(daughters)),
      before_(std::move(before)),
      subject_to_(grammar.constructions.size()) {}

std::vector<SymbolicInstance> SymbolicLocalTree::instances(const Property& property) {
  return generate(property, Wanted::both);
}

Formulas SymbolicLocalTree::violations(const Property& property) {
  Formulas violated;
  for (const SymbolicInstance& instance : generate(property, Wanted::violated)) {
    violated.push_back(instance.violated);
  }
  return violated;
}

Formula SymbolicLocalTree::is_subject_to(std::size_t construction) {
  std::optional<Formula>& known = subject_to_[construction];
  if (!known) {
    known = exists_ && matches(grammar_.constructions[construction].pattern, mother_);
  }
  return *known;
}

Formulas SymbolicLocalTree::daughters_matching(const Pattern& pattern) const {
  Formulas matching;
  for (const PossibleDaughter& daughter : daughters_) {
    matching.push_back(daughter.is_present && matches(pattern, *daughter.label));
  }
  return matching;
}

Formula SymbolicLocalTree::precedes(std::size_t i, std::size_t j) const {
  return before_ ? before_(i, j) : Formula(i < j);
}

std::vector<SymbolicInstance> SymbolicLocalTree::generate(const Property& property, Wanted wanted) {
  const Formula s0 = is_subject_to(property.construction);
  if (s0.is_false()) {
    return {};
  }
  const Formulas s1 = daughters_matching(property.first);
  const Formulas s2 = daughters_matching(property.second);

  std::vector<SymbolicInstance> found;
  const auto add = [&](Daughters daughters, Formula condition, Formula holds) {
    const Formula satisfied = wanted == Wanted::both ? holds : never;
    if (satisfied.is_false() && holds.is_true()) {
      return;
    }
    const Formula pertinent = s0 && condition;
    if (!pertinent.is_false()) {
      found.push_back({daughters, pertinent && satisfied, pertinent && !holds});
    }
  };
  const auto add_pairs = [&](const Formulas& first, const Formulas& second, auto holds) {
    for_each_pair(first, second, [&](std::uint32_t i, std::uint32_t j) {
      const Formula is_met = holds(i, j);
      if (wanted == Wanted::both || !is_met.is_true()) {
        add({i + 1, j + 1}, first[i] && second[j], is_met);
      }
    });
  };

  switch (property.kind) {
    case Kind::obligation:
      add({}, always, any_of(s1));
      break;
    case Kind::head: {
      const Formula has_one = any_of(s1);
      add({}, always, has_one && at_most_one(s1));
      break;
    }
    case Kind::constituency:
      for (std::uint32_t i = 0; i < daughters_.size(); ++i) {
        add({i + 1}, daughters_[i].is_present, matches(property.first, *daughters_[i].label));
      }
      break;
    case Kind::requirement: {
      const Formula is_met = any_of(s2);
      for (std::uint32_t i = 0; i < daughters_.size(); ++i) {
        add({i + 1}, s1[i], is_met);
      }
      break;
    }
    case Kind::uniqueness:
      add_pairs(s1, s1, [](std::size_t, std::size_t) { return never; });
      break;
    case Kind::linearity:
      add_pairs(s1, s2, [&](std::size_t i, std::size_t j) { return precedes(i, j); });
      break;
    case Kind::exclusion:
      if (wanted == Wanted::violated) {
        add_pairs(s1, s2, [](std::size_t, std::size_t) { return never; });
      } else {
        found = exclusions(s0, s1, s2, daughters_);
      }
      break;
    case Kind::agreement: {
      const Bindings of_mother = bind_variables(grammar_.mother_of(property), mother_, {});
      const auto left = bindings_of(property.first, s1, daughters_, of_mother);
      const auto right = bindings_of(property.second, s2, daughters_, {});
      add_pairs(s1, s2,
                [&](std::size_t i, std::size_t j) { return equations_hold(left[i], right[j]); });
      break;
    }
    case Kind::dependency:
    case Kind::rule:
      add_pairs(s1, s2, [](std::size_t, std::size_t) { return always; });
      break;
  }
  return found;
}

}  // namespace pg::sat
