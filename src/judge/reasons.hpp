#pragma once

// Why an instance is violated, or not pertinent, in the words of the sentence. These texts hold
// the user's words as they are, so whoever prints them escapes them.

#include <string>

#include "judge/listing.hpp"

namespace pg {

/// The words below a node, in the order of the sentence; past `most`, the first and last few.
std::string words_of(const Tree& tree, NodeId node, std::size_t most);

/// `NP "la pomme"`.
std::string name_node(const Tree& tree, NodeId node);

/// Whether it is a constituency that allows daughters by their function.
bool lists_functions(const Property& property);

/// `gend: "le" is masc, "pomme" is fem`, for a violated instance.
std::string why_violated(const Grammar& grammar, const Instance& instance);

/// The same after the property's own message, if it has one.
std::string violation_message(const Grammar& grammar, const Instance& instance);

/// Needs the tree's full labels.
std::string why_not_pertinent(const Grammar& grammar, const Instance& instance);

std::string why_inadmissible(const Grammar& grammar, const Tree& tree,
                             const InadmissibleLeaf& leaf);

}  // namespace pg
