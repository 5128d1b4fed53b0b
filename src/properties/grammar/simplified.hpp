#pragma once

// Grammars that give the same counts as another, property for property, and cost less to apply.

#include <optional>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// Whether a source label is of an empty element, or has an index.
bool belongs_to_trace(const Avm& label);

/// For the trees in which no label `belongs_to_trace`, such as a parser's. What only such labels
/// could match is gone. Nothing if the grammar does not keep them, or could make them itself.
std::optional<PropertyGrammar> without_traces(const PropertyGrammar& grammar);

/// With a projected feature in place of each `daughter` and `descendant`, so that it is local.
/// Nothing if the grammar has no relation, or has some other.
std::optional<PropertyGrammar> with_relations_projected(const PropertyGrammar& grammar);

}  // namespace pg
