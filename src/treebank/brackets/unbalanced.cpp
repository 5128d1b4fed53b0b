#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

/// Signs of where a ")" was forgotten.
class Clues {
 public:
  explicit Clues(const EntryText& entry) : text_(entry.text()) {
    first_column_ = entry.position(0).column - 1;
    for (std::size_t at = 0; at < text_.size() && suspect_ == npos; at += step_size(text_, at)) {
      if (comment_size_in_tree(text_, at) == 0) {
        read(at);
      }
    }
  }

  /// The bracket that most likely lacks its match, or npos.
  std::size_t suspect() const { return suspect_; }

 private:
  struct Open {
    std::size_t offset = 0;
    std::size_t indent = npos;  ///< npos unless it begins its line
    std::size_t tokens = 0;
    bool has_brackets = false;
  };

  void read(std::size_t at) {
    const char byte = text_[at];
    if (byte == '\n') {
      line_begin_ = at + 1;
      line_is_blank_ = true;
    } else if (byte == '(') {
      open_bracket(at);
    } else if (byte == ')' && !open_.empty()) {
      open_.pop_back();
    } else if (!is_space(byte) && !open_.empty() &&
               (is_space(text_[at - 1]) || text_[at - 1] == '(')) {
      ++open_.back().tokens;
    }
    line_is_blank_ = line_is_blank_ && is_space(byte);
  }

  void open_bracket(std::size_t at) {
    const std::size_t column = at - line_begin_ + (line_begin_ == 0 ? first_column_ : 0);
    const std::size_t indent = line_is_blank_ ? column : npos;
    if (!open_.empty()) {
      Open& mother = open_.back();
      const std::string_view label = text_.substr(at + 1);
      const bool is_feature = label.starts_with("lemma ") || label.starts_with("exp_");
      const bool under_a_word = mother.tokens > 1 && !mother.has_brackets && !is_feature;
      const bool outdented = open_.size() > 1 && mother.indent != npos && indent <= mother.indent;
      if (under_a_word || outdented) {
        suspect_ = mother.offset;
      }
      mother.has_brackets = true;
    }
    open_.push_back({at, indent});
  }

  std::string_view text_;
  std::size_t first_column_ = 0;
  std::size_t line_begin_ = 0;
  bool line_is_blank_ = true;
  std::vector<Open> open_;
  std::size_t suspect_ = npos;
};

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
  } else if (const std::size_t suspect = Clues(entry).suspect(); suspect != npos) {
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
      return Damage::too_deep(at);
    }
    if (text[at] == ')' && depth-- == 0) {
      return surplus(entry, at);
    }
  }
  return missing(entry, std::max<std::size_t>(depth, 1));
}

}  // namespace pg
