#pragma once

#include "grammar/finding.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// A satisfied instance has none. One that is not pertinent needs the tree's full labels.
Reason reason_for(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters, Status status);

Reason reason_for(const PropertyGrammar& grammar, const InadmissibleLeaf& leaf);

}  // namespace pg
