#include "properties/judge/reasons.hpp"

#include <algorithm>

#include "properties/judge/instances.hpp"

namespace pg {
namespace {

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
  Unsatisfied why{&grammar.mother_of(property), &property.first, &property.last()};
  const KindInfo& kind = info(property.kind);
  const bool counts_matches = kind.scope == Scope::node || kind.limits_to_one();
  for (std::uint32_t i = 1; counts_matches && i <= local.arity(); ++i) {
    if (why.first->matches(local.label(i)) && ++why.match_count <= most_matches) {
      why.matches.push_back(local.at(i));
    }
  }
  if (kind.has_variables()) {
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
