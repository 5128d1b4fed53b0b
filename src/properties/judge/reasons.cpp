#include "properties/judge/reasons.hpp"

#include <algorithm>

#include "properties/judge/instances.hpp"

namespace pg {
namespace {

Unsatisfied::Daughter daughter_under(const Pattern& pattern, const Tree& tree, NodeId node) {
  const bool is_dependent = tree.from_dependencies() && !tree.is_leaf(node);
  const AvmExpression* match = is_dependent ? pattern.first_match(tree.label(node)) : nullptr;
  const Value* tags = match != nullptr ? tree.label(node).find(builtin::func) : nullptr;
  Unsatisfied::Daughter daughter{node};
  if (tags == nullptr) {
    return daughter;
  }
  const auto asked = std::ranges::find_if(match->conditions, &Condition::asks_for_function);
  // The last is the most specific: `nsubj:pass` comes after `nsubj`.
  for (const std::string& tag : tags->atoms()) {
    if (asked != match->conditions.end() && asked->value.contains(tag)) {
      daughter.function = tag;
    }
  }
  return daughter;
}

bool names_more_than_context(const Pattern& pattern) {
  return std::ranges::all_of(pattern.alternatives, [](const AvmExpression& alternative) {
    return std::ranges::any_of(alternative.conditions, [](const Condition& one) {
      return one.is_plain() || one.feature == builtin::cat;
    });
  });
}

/// The node that should have matched, or the daughter that came closest.
std::optional<Mismatch> missed_match(const Property& property, const LocalTree& local,
                                     Daughters daughters, MismatchFinder& mismatches) {
  const Test test = info(property.kind).test;
  const Pattern& wanted = property.last();
  if (test == Test::itself) {
    return mismatches.explain(wanted, local.node());
  }
  if (test == Test::matches) {
    return mismatches.explain_near_miss(wanted, local.at(daughters.i));
  }
  std::optional<Mismatch> nearest;
  for (std::uint32_t i = 1; test == Test::count && !wanted.is_plain() && i <= local.arity(); ++i) {
    if (wanted.matches(local.label(i))) {
      return std::nullopt;
    }
    // A pattern such as `_[next(V)]` has no daughter that is closer to it than the others.
    if (!nearest && names_more_than_context(wanted)) {
      nearest = mismatches.explain_near_miss(wanted, local.at(i));
    }
  }
  return nearest;
}

Unsatisfied why_violated(const PropertyGrammar& grammar, const Property& property,
                         const LocalTree& local, Daughters daughters, MismatchFinder& mismatches) {
  constexpr std::size_t most_matches = 3;
  const Tree& tree = local.tree();
  Unsatisfied why{&grammar.mother_of(property), &property.first, &property.last()};
  if (daughters.i != 0) {
    why.i = daughter_under(*why.first, tree, local.at(daughters.i));
  }
  if (daughters.j != 0) {
    why.j = daughter_under(*why.second, tree, local.at(daughters.j));
  }
  for (std::uint32_t i = 1; daughters.i == 0 && i <= local.arity(); ++i) {
    if (why.first->matches(local.label(i)) && ++why.match_count <= most_matches) {
      why.matches.push_back(daughter_under(*why.first, tree, local.at(i)));
    }
  }
  if (info(property.kind).has_variables()) {
    why.clashes = coreferences(grammar, property, local, daughters);
    std::erase_if(why.clashes, equations_hold);
  }
  why.missed = missed_match(property, local, daughters, mismatches);
  return why;
}

NotPertinent why_not_pertinent(const PropertyGrammar& grammar, const Property& property,
                               const LocalTree& local, Daughters daughters,
                               MismatchFinder& mismatches) {
  NotPertinent why;
  const auto test = [&](const Pattern& pattern, std::uint32_t daughter) {
    if (!pattern.matches(local.label(daughter))) {
      why.mismatches.push_back(mismatches.explain(pattern, local.at(daughter)));
    }
  };
  test(grammar.mother_of(property), 0);
  if (why.mismatches.empty()) {
    test(property.first, daughters.i);
    if (daughters.j != 0) {
      test(property.last(), daughters.j);
    }
  }
  return why;
}

}  // namespace

Reason reason_for(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters, Status status, MismatchFinder& mismatches) {
  if (status == Status::violated) {
    return why_violated(grammar, property, local, daughters, mismatches);
  }
  return status == Status::not_pertinent
             ? why_not_pertinent(grammar, property, local, daughters, mismatches)
             : Reason();
}

Reason reason_for(const PropertyGrammar& grammar, const InadmissibleLeaf& leaf) {
  NotInLexicon why{.readings = readings_of(grammar, leaf.label),
                   .lexicon_features = &grammar.lexicon_features};
  if (why.readings == nullptr) {
    return why;
  }
  for (const Avm& reading : *why.readings) {
    for (const Avm::Entry& entry : reading.entries()) {
      if (const Value* value = leaf.label.find(entry.feature)) {
        why.given.set(entry.feature, *value);
      }
    }
  }
  return why;
}

}  // namespace pg
