#pragma once

#include <optional>
#include <vector>

#include "properties/repair/editable_tree.hpp"
#include "properties/repair/left_out_properties.hpp"

namespace pg {

/// Why a tree may be no repair. Any tree that agrees with it on these nodes has the same flaw. If
/// none is listed, the reason may lie anywhere.
struct Breach {
  std::vector<NodeId> by_mother = {};
  std::vector<NodeId> by_label = {};
  std::vector<NodeId> by_daughters = {};

  /// Whether a further edit could remove it, other than by taking an earlier one back.
  bool is_fixable = true;
};

/// What no repair may do, however many violations that would remove. These compare the edited tree
/// with the original, so no detour gets round them.
///
/// - It turns no word that has dependents into punctuation.
/// - It makes two arcs cross only if arcs with their relations cross in the treebank.
/// - It hides no word from the grammar, but by a tag that the treebank gives to that word.
/// - It adds no violation of a property that is left out.
class Restrictions {
 public:
  /// The tree must have no edits, and its labels must have evidence. `left_out` may be null.
  Restrictions(EditableTree original, LeftOutProperties* left_out);

  std::optional<Breach> find_breach(const EditableTree& tree);

  /// In the units of `ScoredTree::work`.
  std::uint64_t work() const { return work_; }

 private:
  std::optional<Breach> new_punctuation(const EditableTree& tree) const;
  std::optional<Breach> new_crossing(const EditableTree& tree, NodeId moved) const;
  std::optional<Breach> hidden_word(const EditableTree& tree) const;
  bool is_only_retagged(const EditableTree& tree, NodeId leaf) const;
  std::optional<Breach> added_violation(const EditableTree& tree);

  EditableTree original_;
  const Evidence& evidence_;
  LeftOutProperties* left_out_;
  std::vector<NodeId> hidden_by_;  ///< in the original
  std::uint64_t work_ = 0;
};

}  // namespace pg
