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

/// For each ordered pair of daughters that may match the two patterns, that they do, and that
/// `holds(i, j)` does not.
template <class Holds>
Formulas failing_pairs(const Formulas& first, const Formulas& second, Holds holds) {
  Formulas failing;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t j = 0; !first[i].is_false() && j < second.size(); ++j) {
      if (i != j && !second[j].is_false()) {
        failing.push_back(all_of({first[i], second[j], !holds(i, j)}));
      }
    }
  }
  return failing;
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
  Formulas violated = faults_of_daughters(property);
  for (Formula& instance : violated) {
    instance = s0 && instance;
  }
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
  Formulas matching;
  for (const PossibleDaughter& daughter : daughters_) {
    matching.push_back(daughter.is_present && matches(pattern, *daughter.label));
  }
  return matching;
}

/// The violations, given that the mother matches the construction.
Formulas SymbolicLocalTree::faults_of_daughters(const Property& property) const {
  const Formulas s1 = daughters_matching(property.first);
  const Formulas s2 = daughters_matching(property.second);
  const auto never_holds = [](std::size_t, std::size_t) {
    return never;
  };
  Formulas faults;
  switch (property.kind) {
    case Kind::obligation:
      return {!any_of(s1)};
    case Kind::head:
      return {!(any_of(s1) && at_most_one(s1))};
    case Kind::constituency:
      for (const auto& [is_present, label] : daughters_) {
        faults.push_back(is_present && !matches(property.first, *label));
      }
      break;
    case Kind::requirement: {
      const Formula is_met = any_of(s2);
      for (const Formula is_first : s1) {
        faults.push_back(is_first && !is_met);
      }
      break;
    }
    case Kind::uniqueness:
      return failing_pairs(s1, s1, never_holds);
    case Kind::linearity:
      return failing_pairs(s1, s2, [](std::size_t i, std::size_t j) { return Formula(i < j); });
    case Kind::exclusion:
      return failing_pairs(s1, s2, never_holds);
    case Kind::agreement: {
      const Bindings of_mother = bind_variables(grammar_.mother_of(property), mother_, {});
      const auto left = bindings_of(property.first, s1, daughters_, of_mother);
      const auto right = bindings_of(property.second, s2, daughters_, {});
      return failing_pairs(
          s1, s2, [&](std::size_t i, std::size_t j) { return equations_hold(left[i], right[j]); });
    }
    case Kind::dependency:
    case Kind::rule:
      break;
  }
  return faults;
}

}  // namespace pg::sat
