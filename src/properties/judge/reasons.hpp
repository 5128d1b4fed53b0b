#pragma once

// Why an instance is violated, or not pertinent, in the words of the sentence. These texts hold
// the user's words as they are, so whoever prints them escapes them.

#include <string>

#include "model/node_names.hpp"
#include "properties/judge/listing.hpp"

namespace pg {

/// Whether it is a constituency that allows daughters by their function.
bool lists_functions(const Property& property);

/// `gend: "le" is masc, "pomme" is fem`, for a violated instance.
std::string why_violated(const PropertyGrammar& grammar, const Instance& instance);

/// The same after the property's own message, if it has one.
std::string violation_message(const PropertyGrammar& grammar, const Instance& instance);

/// Needs the tree's full labels.
std::string why_not_pertinent(const PropertyGrammar& grammar, const Instance& instance);

std::string why_inadmissible(const PropertyGrammar& grammar, const Tree& tree,
                             const InadmissibleLeaf& leaf);

}  // namespace pg
