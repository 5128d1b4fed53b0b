// Titles and notes may hold parentheses too. These tell such lines from those that start a tree.

#include <algorithm>

#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/escapes.hpp"

namespace pg {

bool line_holds_a_tree(std::string_view line) {
  const std::size_t open = line.find('(');
  if (open == npos) {
    return false;
  }
  // A tree's first bracket holds a label and then another bracket, here or on the next line.
  const std::string_view inside = trim(line.substr(open + 1));
  const std::string_view head = trim(inside.substr(0, find_unescaped(inside, "()", 0)));
  const bool one_label = head.find_first_of(" \t") >= head.find('[');
  if (one_label && !trim(inside.substr(head.size())).starts_with(')')) {
    return true;
  }
  // Or the tree has lost its first bracket.
  return std::ranges::count(inside, ')') > std::ranges::count(inside, '(') + 1;
}

bool is_title_in_parentheses(std::string_view line) {
  const std::string_view mark = line.substr(1, find_unescaped(line, "()", 1) - 1);
  const std::string_view rest = line.substr(1 + mark.size());
  const bool is_one_word = !mark.empty() && mark.find_first_of(" \t") == npos;
  return is_one_word && rest.starts_with(')') && !contains(rest, "(") &&
         rest.find_first_not_of(" \t)") != npos && !line_holds_a_tree(line);
}

}  // namespace pg
