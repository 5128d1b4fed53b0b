#pragma once

#include "grammar/finding.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "properties/judge/mismatches.hpp"

namespace pg {

/// A satisfied instance has none.
Reason reason_for(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters, Status status, MismatchFinder& mismatches);

Reason reason_for(const PropertyGrammar& grammar, const InadmissibleLeaf& leaf);

}  // namespace pg
