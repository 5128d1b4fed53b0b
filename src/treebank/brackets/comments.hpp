#pragma once

// Between trees, a comment may start anywhere. Inside a tree its marks are also words, so there it
// must be a line's first item, or follow a ")" and a space.

#include <string>
#include <string_view>

#include "treebank/brackets/escapes.hpp"

namespace pg {

/// Whether the text starts with a comment that runs to the end of the line.
bool starts_line_comment(std::string_view text);

/// The length of CorpusSearch's `/* */` or `/~* *~/` at the start of a text: 0 if there is none,
/// and npos if it is never closed.
std::size_t block_comment_size(std::string_view text);

/// As `comment_size_in_tree`, for a byte that may start a mark.
std::size_t comment_size_at_mark(std::string_view text, std::size_t at);

/// The length of the comment at `at` in a tree's text, or 0.
inline std::size_t comment_size_in_tree(std::string_view text, std::size_t at) {
  const char byte = text[at];
  const bool is_mark = byte == '#' || byte == '%' || byte == ';' || byte == '/' || byte == '*';
  return is_mark ? comment_size_at_mark(text, at) : 0;
}

/// As `unit_size`, but a comment is one step.
inline std::size_t step_size(std::string_view text, std::size_t at) {
  const std::size_t comment = comment_size_in_tree(text, at);
  return comment > 0 ? comment : unit_size(text, at);
}

/// The first newline from `from` on that is in no comment, or npos.
std::size_t newline_in_tree(std::string_view text, std::size_t from);

/// The part of a tree's text from `begin` to `end`, less its comments.
std::string without_comments(std::string_view tree, std::size_t begin = 0,
                             std::size_t end = std::string_view::npos);

/// Without the comments and the space at its end.
std::string_view trim_comments(std::string_view tree);

}  // namespace pg
