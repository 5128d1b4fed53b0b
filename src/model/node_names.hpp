#pragma once

// How messages name the nodes of a tree. The user's words stay raw, for the printer to escape.

#include <string>

#include "model/tree.hpp"

namespace pg {

/// The words below a node, in the order of the sentence; past `most`, the first and last few.
std::string words_of(const Tree& tree, NodeId node, std::size_t most);

/// `"la pomme"`.
std::string quoted_words(const Tree& tree, NodeId node);

/// `NP`, or words for a node that has no category.
std::string category_of(const Tree& tree, NodeId node);

/// `NP "la pomme"`.
std::string name_node(const Tree& tree, NodeId node);

}  // namespace pg
