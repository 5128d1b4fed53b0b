#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>

#include "model/tree.hpp"

namespace pg {

/// The first five leave the sentence as it is, and are the `tree` edits.
enum class EditKind { relabel, feature, wrap, unwrap, move, reorder, inflect, insert, remove };

constexpr std::array<std::string_view, 9> edit_names{
    "relabel", "feature", "wrap", "unwrap", "move", "reorder", "inflect", "insert", "delete"};

constexpr std::string_view name_of(EditKind kind) {
  return edit_names.at(static_cast<std::size_t>(kind));
}

/// Whether it changes a node's label or word, and not the tree's shape.
constexpr bool changes_label(EditKind kind) {
  return kind == EditKind::relabel || kind == EditKind::feature || kind == EditKind::inflect;
}

class EditKinds {
 public:
  /// Reads the value of --edits: names, `tree` and `all`, joined by commas. Throws Error.
  static EditKinds parse(std::string_view list);

  bool has(EditKind kind) const { return kinds_[static_cast<std::size_t>(kind)]; }
  void add(EditKind kind) { kinds_.set(static_cast<std::size_t>(kind)); }

 private:
  std::bitset<edit_names.size()> kinds_;
};

/// One step from an EditedTree to a neighbour. Its nodes are those of the tree before the step.
struct Edit {
  EditKind kind = EditKind::relabel;

  /// What is changed, unwrapped, moved or deleted. None for `wrap` and `insert`.
  NodeId node = no_node;

  /// The phrase that `move`, `reorder`, `wrap` and `insert` put a node under, and the index that
  /// the node then has among its daughters, from 0.
  NodeId mother = no_node;
  std::uint32_t index = 0;

  /// How many sisters `wrap` covers.
  std::uint32_t count = 0;

  /// The node's new label, or the new node's, in the tree's table.
  LabelId label{};

  /// In a dependency tree, `node` is a phrase, and this is the new label of the word that heads it.
  LabelId head_label{};

  friend bool operator==(const Edit&, const Edit&) = default;
};

}  // namespace pg
