#include "treebank/brackets/tree_column.hpp"

#include <algorithm>
#include <bit>

#include "text/strings.hpp"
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
  for (std::size_t newline = text.find('\n', from); newline != npos;
       newline = text.find('\n', newline + step_size(text, newline))) {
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
  std::size_t line = column.next_line(tree, 0);
  // An id is no tree, wherever it stands.
  while (line != npos && opening_label(tree.substr(line)) == "ID") {
    line = column.next_line(tree, line);
  }
  if (line == npos) {
    return TreeLayout::indented;
  }
  return tree.find(')') < line ? TreeLayout::doubtful : TreeLayout::unindented;
}

int RecentLayouts::balance() const {
  // A doubtful tree may be damaged too, but an unindented one is proof of a free layout.
  return std::popcount(indented_) - 2 * std::popcount(doubtful_) - 8 * std::popcount(unindented_);
}

bool RecentLayouts::hides_trees(std::string_view after, const TreeColumn& column) const {
  RecentLayouts later;
  std::size_t from = 0;
  for (int count = 0; count < trees_counted; ++count) {
    const std::size_t begin = after.find('(', column.next_line(after, from));
    if (begin == npos) {
      break;
    }
    Balance brackets(begin);
    brackets.scan(after, npos);
    from = brackets.closed() ? brackets.end() : begin;
    if (brackets.closed()) {
      later.add(layout_of(after.substr(begin, from - begin), column));
    }
  }
  return balance() + later.balance() > 0;
}

}  // namespace pg
