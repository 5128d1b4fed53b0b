#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/change/tree_change.hpp"

namespace pg {

/// Why some changes cannot all be made. It names them by their indices.
struct RefusedChange {
  std::size_t change = 0;
  std::string reason;                           ///< "would make a cycle"
  std::optional<std::size_t> conflicting = {};  ///< another change, which the reason is about
};

/// Makes changes that were each proposed for the same original tree. They come from a user's file,
/// so every step is checked.
class TreeChanger {
 public:
  /// `source` must have been read with every feature, and not be empty.
  explicit TreeChanger(const Tree& source);

  /// After a refusal, `edited()` is of no use.
  std::optional<RefusedChange> make(std::span<const TreeChange> changes);

  const EditedTree& edited() const { return tree_; }

 private:
  // These give the reason for a refusal, or else an empty text.
  std::string_view make_whole(const TreeChange& change);
  std::string_view change_word(const ChangeStep& step);
  std::string_view change_node(const ChangeStep& step);
  std::string_view change_daughters(const ChangeStep& step);
  std::string_view move_node(NodeId node, NodeId mother);
  std::string_view apply_with_label(Edit edit, Avm label, const ChangeStep& step);

  bool has(NodeId node) const { return node < tree_.size() && tree_.has(node); }
  bool is_at_or_below(NodeId lower, NodeId top) const;
  std::vector<NodeId> leaves() const;

  LabelTable labels_;
  EditedTree tree_;
};

}  // namespace pg
