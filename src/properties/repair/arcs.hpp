#pragma once

// The arcs of a dependency tree.

#include <functional>
#include <vector>

#include "model/edit.hpp"

namespace pg {

/// The positions that the arc to a phrase's word spans. That to a root starts before the sentence.
struct Arc {
  NodeId phrase = 0;
  std::int64_t left = 0;
  std::int64_t right = 0;

  bool crosses(const Arc& other) const {
    return (left < other.left && other.left < right && right < other.right) ||
           (other.left < left && left < other.right && other.right < right);
  }
};

/// For each phrase the leaf among its daughters, if it has one; for each leaf, itself.
std::vector<NodeId> head_words_of(const Tree& tree);

/// `word` and `head` are leaves of the tree, and a root has no `head`.
Arc arc_of(const Tree& tree, NodeId phrase, NodeId word, NodeId head);

/// Of an arc that dozens cross, only some pairs are visited.
void for_each_crossing(std::vector<Arc> arcs,
                       const std::function<void(const Arc&, const Arc&)>& visit);

/// Whether the tag or the relation of a phrase says that its word is punctuation.
bool is_labelled_punctuation(const Avm& phrase);

/// The same, or else the word looks like it and has no dependents, since tagsets differ.
bool is_punctuation(const Tree& tree, NodeId phrase);

}  // namespace pg
