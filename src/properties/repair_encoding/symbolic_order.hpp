#pragma once

#include <vector>

#include "properties/repair_encoding/symbolic_tree.hpp"

namespace pg::sat {

/// The relations that depend on the order of sisters or of words, among the judged nodes of an
/// edited tree.
///
/// In a continuous tree of phrases, the shape gives the order of the words. In any other tree the
/// words keep their places, and the formulas are about pairs of a node and a word.
class SymbolicOrder {
 public:
  enum class Side { before, after };

  SymbolicOrder(Circuit& circuit, const SymbolicTree& symbolic_tree, const NodeSet& judged);

  /// False if these edits can change an order that the grammar reads in a way that is not encoded.
  static bool can_follow(const EditableTree& tree, EditKinds allowed);

  /// The nodes whose nearest sister on that side is a target.
  NodeSet with_sister(Side side, const NodeSet& targets);

  /// The nodes whose nearest leaf on that side is a target.
  NodeSet with_word(Side side, const NodeSet& targets);

  NodeSet discontinuous();

  /// The phrases whose arc crosses that of a target.
  NodeSet crossing(const NodeSet& targets);

 private:
  /// A dependent's arc, by the rank of each word. Rank 0 is before the sentence.
  struct SymbolicArc {
    NodeId phrase = 0;
    std::size_t rank = 0;
    Formulas has_head_at = {};
    Formulas spans = {};  ///< the word is between the two ends
  };

  NodeSet with_codependent(Side side, const NodeSet& targets) const;
  NodeSet with_word_in_place(Side side, const NodeSet& targets);
  const std::vector<NodeSet>& holders();
  std::vector<SymbolicArc> arcs() const;
  static Formula cross(const SymbolicArc& one, const SymbolicArc& other);

  Circuit& circuit_;
  const SymbolicTree& tree_;
  const NodeSet& judged_;
  bool follows_shape_;
  std::vector<NodeId> words_;     ///< the original's leaves, in the order of the sentence
  std::vector<NodeSet> holders_;  ///< for each of them, itself and the nodes above it
};

}  // namespace pg::sat
