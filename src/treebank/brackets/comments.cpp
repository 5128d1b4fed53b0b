#include "treebank/brackets/comments.hpp"

#include <algorithm>

#include "text/strings.hpp"
#include "treebank/entry.hpp"

namespace pg {
namespace {

/// Whether a leaf's line is broken before its word, as in `(SYM` and `#)`.
bool completes_a_leaf(std::string_view text, std::size_t at) {
  const std::size_t closing = text.find_first_not_of(' ', text.find_first_of(" \t\n()", at));
  const std::size_t label_end = text.find_last_not_of(" \t\n", at - 1);
  if (closing == npos || text[closing] != ')' || label_end == npos) {
    return false;
  }
  const std::size_t opening = text.find_last_of(" \t\n()", label_end);
  return opening != npos && text[opening] == '(';
}

}  // namespace

bool starts_line_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with(';') ||
         text.starts_with("//") || text.starts_with("*x*");
}

std::size_t block_comment_size(std::string_view text) {
  if (!text.starts_with("/*") && !text.starts_with("/~*")) {
    return 0;
  }
  const std::string_view closing = text[1] == '*' ? "*/" : "*~/";
  const std::size_t end = text.find(closing, closing.size());
  return end == npos ? npos : end + closing.size();
}

std::size_t comment_size_in_tree(std::string_view text, std::size_t at) {
  if (at == 0 || at >= text.size() || text[at - 1] != '\n' || text[at] == '(' || text[at] <= ' ') {
    return 0;
  }
  const std::string_view rest = text.substr(at);
  const std::size_t size = starts_line_comment(rest) ? rest.find('\n') : block_comment_size(rest);
  return size == 0 || completes_a_leaf(text, at) ? 0 : std::min(size, rest.size());
}

std::string without_comments(std::string_view tree) {
  std::string kept;
  for (std::size_t at = 0; at < tree.size(); at += comment_size_in_tree(tree, at)) {
    kept += tree[at++];
  }
  return kept;
}

std::string_view trim_comments(std::string_view tree) {
  std::size_t end = 0;
  for (std::size_t at = 0; at < tree.size(); at += comment_size_in_tree(tree, at)) {
    const std::string_view line = line_at(tree, at);
    end = trim(line).empty() ? end : at + line.size();
    at += line.size() + 1;
  }
  return trim(tree.substr(0, end));
}

}  // namespace pg
