#pragma once

// A missing ")" and a later surplus one balance, and look just like one tree whose lines are not
// indented. Only the trees around it can tell which it is.

#include <cstdint>
#include <string_view>

namespace pg {

/// How much text it takes to tell a bracket's label.
constexpr std::size_t label_reach = 64;

/// The label of the bracket that `text` starts with.
std::string_view opening_label(std::string_view text);

/// Whether it is the label of a bracket that goes around a whole tree.
bool is_outer_label(std::string_view label);

/// Where on its line a tree of the file begins.
struct TreeColumn {
  std::size_t indent = 0;
  bool follows_text = false;  ///< as in `12<tab>(S ...)`
  bool passes_over_leaves = false;

  /// The first item after `from`, and in no comment, that could begin a tree's line.
  std::size_t next_line(std::string_view text, std::size_t from) const;
};

enum class TreeLayout {
  indented,    ///< no later line opens a bracket in the tree's column
  doubtful,    ///< one does, after what could be a tree that lacks a ")"
  unindented,  ///< one does, before any bracket is closed
};

/// Of a balanced tree, from its first bracket to its last.
TreeLayout layout_of(std::string_view tree, const TreeColumn& column);

/// The layouts of the last trees that were read.
class RecentLayouts {
 public:
  /// How much text after a tree `hides_trees` looks at.
  static constexpr std::size_t reach = std::size_t{64} * 1024;

  void add(TreeLayout layout) {
    indented_ = shifted(indented_, layout == TreeLayout::indented);
    doubtful_ = shifted(doubtful_, layout == TreeLayout::doubtful);
    unindented_ = shifted(unindented_, layout == TreeLayout::unindented);
  }

  /// Whether so many are not indented that no later trees could outweigh them.
  bool show_free_layout() const { return balance() + trees_counted <= 0; }

  /// Whether these trees and those in the text `after` show that a doubtful tree is several.
  bool hides_trees(std::string_view after, const TreeColumn& column) const;

 private:
  using Bits = std::uint16_t;  ///< one for each tree
  static constexpr int trees_counted = 16;

  static Bits shifted(Bits bits, bool last) {
    return static_cast<Bits>(bits * 2U + (last ? 1U : 0U));
  }

  /// Above 0 where indented trees prevail.
  int balance() const;

  Bits indented_ = 0;
  Bits doubtful_ = 0;
  Bits unindented_ = 0;
};

}  // namespace pg
