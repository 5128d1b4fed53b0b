// One solver for each construction holds a mother that matches it and a row of daughters with any
// labels. Each property is an assumption, so that a refutation names the properties that it used.

#include "properties/prove/implications.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <optional>

#include "properties/encoding/local_tree.hpp"
#include "properties/grammar/categories.hpp"
#include "properties/prove/opaque_conditions.hpp"
#include "properties/prove/vocabulary.hpp"
#include "sat/available.hpp"
#include "sat/solver.hpp"

namespace pg::sat {
namespace {

using PropertyList = std::vector<std::size_t>;

/// What all the constructions' problems share.
struct Premises {
  const PropertyGrammar& grammar;
  const Vocabulary& vocabulary;
  bool has_single_categories;
  std::size_t max_daughters;
  const Deadline& deadline;
};

bool keeps_single_categories(const PropertyGrammar& grammar) {
  return std::ranges::all_of(grammar.maps, [](const MapRule& rule) {
    const Value* category = rule.to.replaced.find(builtin::cat);
    return (category == nullptr || category->atoms().size() == 1) &&
           std::ranges::count(rule.to.removed, builtin::cat) == 0;
  });
}

/// A mother and her daughters, with any judged labels.
struct AnyLocalTree {
  AnyLocalTree(Circuit& circuit, const Premises& premises) {
    Formula is_present = always;
    while (daughters.size() < premises.max_daughters) {
      is_present = is_present && circuit.input();
      labels.push_back(judged_label(circuit, premises, circuit.input()));
      daughters.push_back({is_present, &labels.back()});
    }
    mother = judged_label(circuit, premises, !daughters.front().is_present);
  }

  static SymbolicLabel judged_label(Circuit& circuit, const Premises& premises, Formula is_leaf) {
    SymbolicLabel label;
    for (const auto& [feature, atoms] : premises.vocabulary.universe.atoms()) {
      if (feature == builtin::leaf) {
        label.set(feature, sign_of(is_leaf));
      } else if (feature == builtin::cat && premises.has_single_categories) {
        label.set(feature, any_atom(circuit, atoms));
      } else {
        label.set(feature, any_value(circuit, atoms));
      }
    }
    return label;
  }

  std::deque<SymbolicLabel> labels;
  std::vector<PossibleDaughter> daughters;
  SymbolicLabel mother;
};

class ConstructionProblem {
 public:
  ConstructionProblem(const Premises& premises, std::size_t construction) : premises_(premises) {
    const PropertyGrammar& grammar = premises.grammar;
    auto [labels, daughters, mother] = AnyLocalTree(circuit_, premises);
    is_phrase_ = daughters.front().is_present;
    narrow_category(mother, grammar.constructions[construction].pattern);

    SymbolicLocalTree local(grammar, mother, daughters);
    circuit_.require(local.is_subject_to(construction));
    for (const Property& property : grammar.properties) {
      violated_.push_back(any_of(local.violations(property)));
      if (allows_no_daughter(property) || info(property.kind).test == Test::itself) {
        is_lexical_ = is_lexical_ || local.is_subject_to(property.construction);
      }
      stop_at(premises.deadline);
    }
  }

  /// A minimal set of properties that leave the construction no phrase. It is empty where the
  /// pattern itself matches nothing.
  std::optional<PropertyList> clash() {
    // A pattern that only leaves can match is not meant for phrases.
    const Formula goal = is_possible(is_phrase_, {}) ? is_phrase_ || is_lexical_ : always;
    PropertyList all(violated_.size());
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(
        all, [this](std::size_t index) { return is_ban(premises_.grammar.properties[index]); });
    return minimal_against(goal, all);
  }

  bool is_implied(std::size_t property, const PropertyList& others) {
    return !is_possible(violated_[property], others);
  }

  PropertyList implying(std::size_t property, const PropertyList& others) {
    return minimal_against(violated_[property], others).value();
  }

 private:
  /// The properties of other categories then fold away.
  void narrow_category(SymbolicLabel& mother, const Pattern& pattern) {
    Value categories;
    for (const AvmExpression& alternative : pattern.alternatives) {
      if (alternative.categories() == nullptr) {
        return;
      }
      categories.add(*alternative.categories());
    }
    mother.set(builtin::cat, premises_.has_single_categories ? any_atom(circuit_, categories)
                                                             : any_value(circuit_, categories));
  }

  PropertyList violable(PropertyList properties) const {
    std::erase_if(properties, [&](std::size_t index) { return violated_[index].is_false(); });
    return properties;
  }

  bool is_possible(Formula goal, const PropertyList& satisfied) {
    Formulas assumptions =
        formulas_for(violable(satisfied), [this](std::size_t index) { return !violated_[index]; });
    assumptions.push_back(goal);
    return solver_.is_satisfiable(assumptions, premises_.deadline);
  }

  /// A minimal subset of the properties that rules the goal out, if they do.
  std::optional<PropertyList> minimal_against(Formula goal, const PropertyList& properties) {
    const PropertyList candidates = violable(properties);
    if (is_possible(goal, candidates)) {
      return std::nullopt;
    }
    PropertyList needed;
    for (const std::size_t index : solver_.core()) {
      if (index < candidates.size()) {
        needed.push_back(candidates[index]);
      }
    }
    for (std::size_t at = needed.size(); at-- > 0;) {
      PropertyList fewer = needed;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      if (!is_possible(goal, fewer)) {
        needed = std::move(fewer);
      }
    }
    return needed;
  }

  const Premises& premises_;
  Circuit circuit_{premises_.deadline};
  Solver solver_{circuit_};
  Formula is_phrase_;
  Formula is_lexical_;
  Formulas violated_;  ///< for each property
};

/// What was said to follow from the property is explained again without it. This works on a copy,
/// so that the findings hold whenever time runs out.
std::vector<Redundancy> with_redundant(std::vector<Redundancy> redundancies, std::size_t property,
                                       const PropertyList& others, const Premises& premises,
                                       ConstructionProblem& problem) {
  const std::size_t here = premises.grammar.properties[property].construction;
  for (Redundancy& earlier : redundancies) {
    if (std::ranges::count(earlier.implied_by, property) == 0) {
      continue;
    }
    const std::size_t there = premises.grammar.properties[earlier.property].construction;
    earlier.implied_by =
        there == here ? problem.implying(earlier.property, others)
                      : ConstructionProblem(premises, there).implying(earlier.property, others);
  }
  redundancies.push_back({property, problem.implying(property, others)});
  return redundancies;
}

/// Finds the construction's clash, or else takes its redundant properties out of `kept`.
void examine(const Premises& premises, std::size_t construction, PropertyList& kept,
             Implications& found) {
  ConstructionProblem problem(premises, construction);
  if (const std::optional<PropertyList> clash = problem.clash()) {
    if (!clash->empty()) {
      std::erase_if(found.clashes, [&](const Clash& other) { return other.properties == *clash; });
      found.clashes.push_back({construction, *clash});
    }
    // Anything follows from a clash.
    return;
  }
  for (const std::size_t index : PropertyList(kept.rbegin(), kept.rend())) {
    const Property& property = premises.grammar.properties[index];
    if (property.construction != construction || !info(property.kind).can_be_violated()) {
      continue;
    }
    PropertyList others = kept;
    std::erase(others, index);
    if (problem.is_implied(index, others)) {
      found.redundancies = with_redundant(found.redundancies, index, others, premises, problem);
      kept = std::move(others);
    }
  }
}

}  // namespace
}  // namespace pg::sat

namespace pg {

bool implies_at_each_node(const PropertyGrammar& accepting, const PropertyGrammar& rejecting,
                          std::size_t max_daughters, const Deadline& deadline) {
  const PropertyGrammar first = sat::with_opaque_conditions(accepting);
  const PropertyGrammar second = sat::with_opaque_conditions(rejecting);
  const sat::Vocabulary vocabulary(std::vector{&first, &second}, deadline, sat::Lexicons::left_out);
  sat::Circuit circuit(deadline);
  const sat::AnyLocalTree tree(
      circuit,
      {first, vocabulary, !vocabulary.may_lack_category && sat::keeps_single_categories(first),
       max_daughters, deadline});
  const auto has_fault = [&](const PropertyGrammar& grammar) {
    sat::SymbolicLocalTree local(grammar, tree.mother, tree.daughters);
    return sat::exists(grammar.properties, [&](const Property& property) {
      return sat::any_of(local.violations(property));
    });
  };
  const sat::Formula is_accepted = !has_fault(first);
  return !sat::Solver(circuit).is_satisfiable({is_accepted && has_fault(second)}, deadline);
}

Implications find_implications(const PropertyGrammar& written, const std::set<std::size_t>& repeats,
                               std::size_t max_daughters, const Deadline& deadline) {
  require_z3("a proof about a grammar");
  const PropertyGrammar grammar = sat::with_opaque_conditions(written);
  Implications found;
  try {
    const sat::Vocabulary vocabulary(std::vector{&grammar}, deadline, sat::Lexicons::left_out);
    // The lexicon may give a leaf that has no category several.
    const bool has_single_categories =
        !vocabulary.may_lack_category && sat::keeps_single_categories(grammar);
    const sat::Premises premises{grammar, vocabulary, has_single_categories, max_daughters,
                                 deadline};
    sat::PropertyList kept(grammar.properties.size());
    std::iota(kept.begin(), kept.end(), 0);
    std::erase_if(kept, [&](std::size_t index) { return repeats.contains(index); });
    // Backwards, so that of properties that imply each other the first stay.
    for (std::size_t index = grammar.constructions.size(); index-- > 0;) {
      sat::examine(premises, index, kept, found);
    }
  } catch (const sat::OutOfBudget&) {
    found.is_complete = false;
  }
  return found;
}

}  // namespace pg
