#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

struct OpenBracket {
  std::size_t offset = 0;
  std::size_t indent = npos;  ///< npos unless it begins its line
  std::size_t tokens = 0;
  bool has_brackets = false;
};

/// Whether a bracket with this indent, before `rest`, is unlikely inside the last of `open`.
bool is_misplaced(const std::vector<OpenBracket>& open, std::size_t indent, std::string_view rest) {
  const OpenBracket& mother = open.back();
  const bool is_feature = rest.starts_with("lemma ") || rest.starts_with("exp_");
  const bool under_a_word = mother.tokens > 1 && !mother.has_brackets && !is_feature;
  const bool outdented = open.size() > 1 && mother.indent != npos && indent <= mother.indent;
  return under_a_word || outdented;
}

/// Updates the open brackets for the byte at `at`, which is neither space nor in a comment.
void note_item(std::vector<OpenBracket>& open, std::string_view text, std::size_t at,
               std::size_t indent) {
  if (text[at] == '(') {
    if (!open.empty()) {
      open.back().has_brackets = true;
    }
    open.push_back({at, indent});
  } else if (!open.empty() && text[at] == ')') {
    open.pop_back();
  } else if (!open.empty() && (is_space(text[at - 1]) || text[at - 1] == '(')) {
    ++open.back().tokens;
  }
}

/// The bracket that most likely lacks its ")", or npos.
std::size_t likely_unclosed(const EntryText& entry) {
  const std::string_view text = entry.text();
  std::vector<OpenBracket> open;
  std::size_t indent = entry.position(0).column - 1;  // npos after the line's first item
  for (std::size_t at = 0; at < text.size(); at += step_size(text, at)) {
    const char byte = text[at];
    if (byte == '\n') {
      indent = 0;
    } else if (is_space(byte) || comment_size_in_tree(text, at) > 0) {
      indent += indent == npos ? 0 : step_size(text, at);
    } else if (byte == '(' && !open.empty() && is_misplaced(open, indent, text.substr(at + 1))) {
      return open.back().offset;
    } else {
      note_item(open, text, at, std::exchange(indent, npos));
    }
  }
  return npos;
}

std::size_t token_size(std::string_view text, std::size_t at) {
  return std::min(text.find_first_of(" \t\n()", at + 1), text.size()) - at;
}

Damage missing(const EntryText& entry, std::size_t count) {
  const std::string_view text = entry.text();
  std::string help = fmt::format("add {} by line {}", count == 1 ? "it" : "them",
                                 entry.position(text.size()).line);
  if (const std::size_t escaped = text.find("\\)"); escaped != npos) {
    help += fmt::format(R"(; the \) on line {} is a word, and a backslash is written \\)",
                        entry.position(escaped).line);
  } else if (const std::size_t suspect = likely_unclosed(entry); suspect != npos) {
    const Position place = entry.position(suspect);
    help += fmt::format("; {} at line {}, column {} looks unclosed",
                        quote(text.substr(suspect, token_size(text, suspect))), place.line,
                        place.column);
  }
  return {0, token_size(text, 0),
          fmt::format("this tree is never closed: {} \")\" {} missing", with_commas(count),
                      count == 1 ? "is" : "are"),
          help};
}

Damage surplus(const EntryText& entry, std::size_t bracket) {
  const std::string_view text = entry.text();
  const std::uint64_t first_line = entry.position(0).line;
  std::string help = "remove a \")\", or add the \"(\" that it should match";
  if (text.front() == '(') {
    Balance first_piece(0);
    first_piece.scan(text, npos);
    if (!trim(text.substr(first_piece.end(), bracket - first_piece.end())).empty()) {
      const Position early = entry.position(first_piece.end() - 1);
      help +=
          fmt::format("; the tree closes early, at line {}, column {}", early.line, early.column);
    }
  }
  return {bracket, 1,
          fmt::format("this \")\" closes nothing, in the tree that begins on line {}", first_line),
          help};
}

}  // namespace

Damage diagnose_unbalanced(const EntryText& entry) {
  const std::string_view text = entry.text();
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); at += step_size(text, at)) {
    if (text[at] == '(' && ++depth > limits::depth + 1) {
      return limits::too_deep(at);
    }
    if (text[at] == ')' && depth-- == 0) {
      return surplus(entry, at);
    }
  }
  return missing(entry, std::max<std::size_t>(depth, 1));
}

}  // namespace pg
