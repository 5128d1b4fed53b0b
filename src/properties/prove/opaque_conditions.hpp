#pragma once

// A proof ranges over a few atoms and one local tree, and so cannot follow a regular expression, a
// `same` or a relation. It can take the outcome of each as unknown: what holds for any outcomes
// holds for the real ones.

#include <optional>
#include <string>

#include "properties/grammar/property_grammar.hpp"

namespace pg::sat {

/// The same properties, in which each such condition tests a feature of its own. It has no lexicon,
/// and is of use only for judged labels.
PropertyGrammar with_opaque_conditions(const PropertyGrammar& grammar);

/// The first property that has such a condition, or null.
const Property* first_opaque_property(const PropertyGrammar& grammar);

/// The keyword of a statement that makes the judged tree in a way that a proof cannot follow.
std::optional<std::string> first_opaque_statement(const PropertyGrammar& grammar);

}  // namespace pg::sat
