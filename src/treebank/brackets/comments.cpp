#include "treebank/brackets/comments.hpp"

#include <algorithm>

#include "support/strings.hpp"
#include "treebank/entry.hpp"

namespace pg {
namespace {

/// What follows the token at `at`, and the `gap` after that.
std::string_view after_token(std::string_view text, std::size_t at, std::string_view gap) {
  const std::size_t end = find_unescaped(text, " \t\n\v\f\r()", at);
  return text.substr(std::min(text.find_first_not_of(gap, end), text.size()));
}

/// Whether a leaf's line is broken before its last word, as in `(SYM` and `#)`.
bool completes_a_leaf(std::string_view text, std::size_t at) {
  const std::string_view after = after_token(text, at, " \t\n");
  if (!after.starts_with(')') && !after.starts_with("(lemma") && !after.starts_with("(exp_")) {
    return false;
  }
  std::size_t bracket = text.find_last_of("()", at);
  while (bracket != npos && is_escaped(text, bracket)) {
    bracket = text.find_last_of("()", bracket - 1);
  }
  return bracket != npos && text[bracket] == '(';
}

/// As NLTK prints a word beside phrases: `(S (N a) ; (N b))`, or on a line of its own.
bool is_bare_word(std::string_view text, std::size_t at, bool starts_line) {
  const bool is_single_mark =
      text[at] != '/' && text[at] != '*' && (at + 1 == text.size() || text[at + 1] != text[at]);
  const std::string_view after = after_token(text, at, " \t");
  return is_single_mark && (after.starts_with('\n') || after.starts_with(')') ||
                            (after.starts_with('(') && !starts_line));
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

std::size_t comment_size_at_mark(std::string_view text, std::size_t at) {
  const std::size_t before = at == 0 ? npos : text.find_last_not_of(" \t", at - 1);
  if (before == npos) {
    return 0;
  }
  const bool starts_line = text[before] == '\n';
  const bool follows_space = before + 1 < at;
  if (!starts_line && (text[before] != ')' || !follows_space || is_escaped(text, before))) {
    return 0;
  }
  if ((follows_space && is_bare_word(text, at, starts_line)) || completes_a_leaf(text, at)) {
    return 0;
  }
  const std::string_view rest = text.substr(at);
  return std::min(starts_line_comment(rest) ? rest.find('\n') : block_comment_size(rest),
                  rest.size());
}

std::size_t newline_in_tree(std::string_view text, std::size_t from) {
  const std::size_t newline = text.find('\n', from);
  // Only a comment that starts with a slash can span lines.
  if (newline == npos || text.substr(0, newline).find('/', from) == npos) {
    return newline;
  }
  while (from < text.size() && text[from] != '\n') {
    from += step_size(text, from);
  }
  return from < text.size() ? from : npos;
}

std::string without_comments(std::string_view tree, std::size_t begin, std::size_t end) {
  std::string kept;
  for (std::size_t at = begin; at < std::min(end, tree.size());) {
    if (const std::size_t comment = comment_size_in_tree(tree, at)) {
      at += comment;
    } else {
      kept += tree[at++];
    }
  }
  return kept;
}

std::string_view trim_comments(std::string_view tree) {
  std::size_t end = 0;
  for (std::size_t at = 0; at < tree.size(); at += step_size(tree, at)) {
    if (!is_space(tree[at]) && comment_size_in_tree(tree, at) == 0) {
      end = at + unit_size(tree, at);
    }
  }
  return trim(tree.substr(0, end));
}

}  // namespace pg
