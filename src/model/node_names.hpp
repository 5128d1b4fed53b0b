#pragma once

// How messages name the nodes of a tree. The user's words stay raw, for the printer to escape.

#include <span>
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

/// The `-1` of `WNP-1`, in a tree that has its indices. That of an empty element goes on its word.
std::string indices_after_label(const Tree& tree, NodeId node);

/// `pomme`, or `*T*-1`.
std::string word_with_indices(const Tree& tree, NodeId leaf);

/// Of words, counted in the order of the sentence. Both ends are included.
struct WordSpan {
  std::size_t first = SIZE_MAX;
  std::size_t last = 0;
};

/// `elle mange ⟦le⟧ ⟦pomme⟧ .`: some spans, and a few words on each side. `words` are the tree's
/// leaves, in the order of the sentence.
std::string spans_in_context(const Tree& tree, std::span<const NodeId> words,
                             std::span<const WordSpan> spans);

}  // namespace pg
