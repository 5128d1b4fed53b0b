#pragma once

// A missing ")" and a later surplus one balance, and look just like one tree whose lines are not
// indented. Only the trees around it and the lengths of its lines can tell which it is.

#include <bitset>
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
  doubtful,    ///< some do, and cut it into what could be trees with a slip or two
  unindented,  ///< some do, and cut it otherwise
};

/// Of a balanced tree, from its first bracket to its last.
TreeLayout layout_of(std::string_view tree, const TreeColumn& column);

/// The layouts of the last trees that were read, and the width of the file so far.
class RecentLayouts {
 public:
  /// How much text after a tree `weigh` looks at.
  static constexpr std::size_t reach = std::size_t{64} * 1024;

  enum class Verdict { one_tree, undecided, several_trees };

  void add(std::string_view tree, TreeLayout layout) {
    indented_ = (indented_ << 1U).set(0, layout == TreeLayout::indented);
    doubtful_ = (doubtful_ << 1U).set(0, layout == TreeLayout::doubtful);
    unindented_ = (unindented_ << 1U).set(0, layout == TreeLayout::unindented);
    if (tree.size() > width_) {
      widen(tree.substr(0, tree.find('\n')));
    }
  }

  /// Whether one of them proves that a line in the trees' column need not start a tree.
  bool show_free_layout() const { return unindented_.any(); }

  /// What these trees and those in the text `after` show of the doubtful tree that starts at
  /// `begin` and ends `text`.
  Verdict weigh(std::string_view text, std::size_t begin, std::string_view after,
                const TreeColumn& column) const;

 private:
  static constexpr int trees_counted = 16;
  using Bits = std::bitset<trees_counted>;  ///< one for each tree

  void widen(std::string_view lines);

  Bits indented_;
  Bits doubtful_;
  Bits unindented_;
  std::size_t width_ = 0;  ///< in code points
};

}  // namespace pg
