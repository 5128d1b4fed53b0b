#pragma once

#include <span>
#include <string>
#include <vector>

#include "grammar/finding.hpp"
#include "model/node_names.hpp"

namespace pg {

/// What is around the findings of one tree. It looks at the tree as read too, since the judged one
/// lacks the ignored words, and the functions that the grammar does not name.
class FindingContext {
 public:
  FindingContext(const Tree& source, const JudgedTree& judged);

  /// The words at fault, and a few on each side. In a dependency tree
  /// a phrase is marked by its head word.
  std::string context(const Finding& finding) const;

  /// `NP -> D[gend=masc] AP[func=MOD] N[gend=fem]`, for the violations of one id at one node: the
  /// categories, the daughters' functions, and the values that the violated properties read on the
  /// mother and on the daughters at fault. For a word that no reading or rule fits, its category
  /// and word.
  std::string local_tree(std::span<const Finding* const> findings) const;

  /// `VERB with obj, obj and nsubj`. Empty unless it is a dependency tree.
  std::string dependents(NodeId node) const;

 private:
  std::vector<WordSpan> spans_at_fault(const Finding& finding) const;

  const Tree& source_;
  const Tree& judged_;
  const std::vector<NodeId>& source_of_;
  std::vector<NodeId> words_;
  std::vector<WordSpan> spans_;  ///< by source node
};

}  // namespace pg
