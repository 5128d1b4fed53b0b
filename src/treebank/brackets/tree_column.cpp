#include "treebank/brackets/tree_column.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"

namespace pg {
namespace {

/// Whether the line's first bracket holds another, or goes on to the next line.
bool starts_phrase(std::string_view text) {
  const std::size_t stop = text.find_first_of("()\n", 1);
  return stop != npos && text[stop] != ')';
}

/// The next line of a balanced tree that could begin another. An id could not.
std::size_t next_piece(std::string_view tree, std::size_t from, const TreeColumn& column) {
  std::size_t line = column.next_line(tree, from);
  while (line != npos && opening_label(tree.substr(line)) == "ID") {
    line = column.next_line(tree, line);
  }
  return line;
}

/// Whether it has at most two ")" too few or too many, is not a leaf with sisters, does not stop
/// after a label, and has no leaf that goes on in a line's first column.
bool could_be_tree(std::string_view piece) {
  if (piece.starts_with('(') && !starts_phrase(piece) &&
      contains(trim_comments(piece).substr(1), "(")) {
    return false;
  }
  int depth = 0;
  std::size_t last_bracket = 0;
  for (std::size_t at = 0; at < piece.size(); at += step_size(piece, at)) {
    if (piece[at] == '(' || piece[at] == ')') {
      depth += piece[at] == '(' ? 1 : -1;
      last_bracket = at;
    } else if (at > 0 && piece[at - 1] == '\n' && piece[last_bracket] == '(' &&
               !is_space(piece[at]) && comment_size_in_tree(piece, at) == 0) {
      return false;
    }
  }
  const bool stops_after_label =
      piece[last_bracket] == '(' &&
      trim_comments(piece.substr(last_bracket)).find_first_of(" \t\n") == npos;
  return std::abs(depth) <= 2 && !stops_after_label;
}

/// Whether each line in the trees' column starts with a word that had no room on the line before.
/// Wrapping counts bytes or characters, so lines are measured in the first and the width in the
/// second.
bool is_wrapped(std::string_view text, std::size_t begin, std::size_t width,
                const TreeColumn& column) {
  // The lines of a few short trees are often of one length by chance. That is likelier still where
  // they open the same label, and unlikely where they end in the space that `fold` leaves.
  constexpr std::size_t least_width = 40;
  constexpr std::size_t least_width_of_like_trees = 120;
  for (std::size_t line = next_piece(text, begin, column); line != npos;
       line = next_piece(text, line, column)) {
    const std::size_t newline = text.rfind('\n', line);
    const std::size_t size = newline - (text.rfind('\n', newline - 1) + 1);
    const std::size_t word = std::min(text.find_first_of(" \t\n", line), text.size()) - line;
    const bool is_like_root = opening_label(text.substr(line)) == opening_label(text.substr(begin));
    const bool is_narrow = width < (is_like_root ? least_width_of_like_trees : least_width);
    if (size + 1 + word < width || (is_narrow && text[newline - 1] != ' ')) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::string_view opening_label(std::string_view text) {
  text = text.substr(1, label_reach);
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.substr(0, text.find_first_of(" \t\n()"));
}

bool is_outer_label(std::string_view label) {
  return label.empty() || label == "ROOT" || label == "TOP" || label == "VROOT";
}

std::size_t TreeColumn::next_line(std::string_view text, std::size_t from) const {
  for (std::size_t newline = newline_in_tree(text, from); newline != npos;
       newline = newline_in_tree(text, newline + 1)) {
    const std::size_t item = text.find_first_not_of(" \t", newline + 1);
    if (item != npos && item - newline - 1 <= indent &&
        (!passes_over_leaves || starts_phrase(text.substr(item))) &&
        (text[item] == '(' || (follows_text && comment_size_in_tree(text, item) == 0 &&
                               line_holds_a_tree(line_at(text, item))))) {
      return item;
    }
  }
  return npos;
}

TreeLayout layout_of(std::string_view tree, const TreeColumn& column) {
  std::size_t line = next_piece(tree, 0, column);
  if (line == npos) {
    return TreeLayout::indented;
  }
  if (line < tree.find(')')) {
    return TreeLayout::unindented;
  }
  std::size_t begin = 0;
  for (; line != npos; line = next_piece(tree, line, column)) {
    if (!could_be_tree(tree.substr(begin, line - begin))) {
      return TreeLayout::unindented;
    }
    begin = line;
  }
  return could_be_tree(tree.substr(begin)) ? TreeLayout::doubtful : TreeLayout::unindented;
}

void RecentLayouts::widen(std::string_view lines) {
  while (!lines.empty()) {
    width_ = std::max(width_, count_code_points(take_until(lines, '\n')));
  }
}

RecentLayouts::Verdict RecentLayouts::weigh(std::string_view text, std::size_t begin,
                                            std::string_view after,
                                            const TreeColumn& column) const {
  RecentLayouts later;
  later.widen(without_comments(text, begin));
  std::size_t from = 0;
  for (int count = 0; count < trees_counted; ++count) {
    const std::size_t start = after.find('(', column.next_line(after, from));
    if (start == npos) {
      break;
    }
    Balance brackets(start);
    brackets.scan(after, npos);
    from = brackets.closed() ? brackets.end() : start;
    if (brackets.closed()) {
      const std::string_view tree = after.substr(start, from - start);
      later.add(tree, layout_of(tree, column));
    }
  }
  if (is_wrapped(text, begin, std::max(width_, later.width_), column)) {
    return Verdict::one_tree;
  }
  // Two other doubtful trees may well be damaged too, but more are the file's way of writing.
  const std::size_t doubtful =
      std::max<std::size_t>(doubtful_.count() + later.doubtful_.count(), 2);
  const std::size_t indented = indented_.count() + later.indented_.count();
  return !later.show_free_layout() && indented > 2 * (doubtful - 2) ? Verdict::several_trees
                                                                    : Verdict::undecided;
}

}  // namespace pg
