#pragma once

// The definition: Fig. 2 to 4 of Duchier, Dao and Parmentier's model-theoretic semantics of
// feature-based Property Grammar, written down as they stand. It is slow on purpose, and every
// other engine is tested against it.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "grammar/finding.hpp"
#include "grammar/verdict.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {

/// Fig. 2: the instances of a property at one node, until `visit` returns false.
void for_each_instance(const Property& property, const LocalTree& local,
                       const std::function<bool(Daughters)>& visit);

/// Fig. 3.
bool is_pertinent(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters);

/// Fig. 4, for an instance that is pertinent.
bool is_satisfied(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters);

Status status_of(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                 Daughters daughters);

/// The coreference equations E(S0, S1, S2) of a pertinent instance, as the occurrences of each
/// variable in the order of their first appearance.
std::vector<std::vector<Occurrence>> coreferences(const PropertyGrammar& grammar,
                                                  const Property& property, const LocalTree& local,
                                                  Daughters daughters);

/// A variable's equations hold when its values share an atom; a missing value agrees with any.
bool equations_hold(const std::vector<Occurrence>& occurrences);

/// The verdict that results from visiting every instance.
Verdict judge_literally(const PropertyGrammar& grammar, const JudgedTree& judged);

/// The tree with its best choice of readings, and of several such the one with the earliest
/// readings. It tries every choice, so its time is exponential in the sentence.
JudgedTree prepare_literally(const PropertyGrammar& grammar, const Tree& source);

}  // namespace pg
