#pragma once

// Between trees, a comment may start anywhere. Inside a tree its marks are also words, so there it
// must start in a line's first column.

#include <string>
#include <string_view>

#include "treebank/brackets/escapes.hpp"

namespace pg {

/// Whether the text starts with a comment that runs to the end of the line.
bool starts_line_comment(std::string_view text);

/// The length of CorpusSearch's `/* */` or `/~* *~/` at the start of a text: 0 if there is none,
/// and npos if it is never closed.
std::size_t block_comment_size(std::string_view text);

/// The length of the comment at `at` in a tree's text, or 0.
std::size_t comment_size_in_tree(std::string_view text, std::size_t at);

/// As `unit_size`, but a newline takes with it the comment that follows.
inline std::size_t step_size(std::string_view text, std::size_t at) {
  return text[at] == '\n' ? 1 + comment_size_in_tree(text, at + 1) : unit_size(text, at);
}

std::string without_comments(std::string_view tree);

/// Without the comments and the space at its end.
std::string_view trim_comments(std::string_view tree);

}  // namespace pg
