#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/tree.hpp"

namespace pg {

/// A node of a bracketed entry, or something between its nodes, with every byte of its text.
struct WrittenPart {
  enum class Kind {
    phrase,
    leaf,   ///< a bare word has no opening, label or closing
    other,  ///< what the tree lacks: an empty element, an id, CODE. `words` is all its text.
  };

  Kind kind = Kind::other;
  std::string space = {};  ///< before it
  std::string opening = {};
  std::string label = {};
  std::string gap = {};  ///< between a leaf's label and its words
  std::string words = {};
  std::vector<WrittenPart> notes = {};  ///< such as `(lemma x)`, after the words
  std::vector<NodeId> parts = {};
  std::string closing = {};

  bool is_bare() const { return kind == Kind::other ? !words.starts_with('(') : opening.empty(); }
};

/// A bracketed entry, cut up so that it can be edited and put together again.
struct WrittenTree {
  /// `tree` must have been read from `entry`. Its nodes keep their numbers, and `spare` more
  /// numbers after them are left for new nodes.
  WrittenTree(std::string_view entry, const Tree& tree, std::size_t spare);

  std::string text() const;

  /// How many characters precede a part on its line.
  std::size_t column_of(NodeId part) const;

  /// Indents the lines that start inside a part by `columns` more, or fewer.
  void shift_inside(NodeId part, std::ptrdiff_t columns);

  std::string before;  ///< an outer bracket that is no node, up to the root
  std::vector<WrittenPart> parts;
  std::string after;
};

/// Indents each line that starts in `text`, unless it has no indent or one with tabs.
void shift_lines(std::string& text, std::ptrdiff_t columns);

}  // namespace pg
