#pragma once

#include "model/unifier.hpp"
#include "rules/grammar/rule_grammar.hpp"

namespace pg::rules {

/// Unifies `mother` with what the rule's generalizations find in `indexed`, which is the rule's
/// description with its daughters filled in. Returns false for an inconsistency.
bool add_generalizations(const Rule& rule, const Description& indexed, Unifier& unifier,
                         Unifier::Node mother);

}  // namespace pg::rules
