#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "support/unicode.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/label.hpp"

namespace pg {

/// Cuts a bracketed entry into tokens. The entry must end in a ")" that is not escaped: that byte
/// stops every loop here, which spares each a test for the end of the text.
class BracketCursor {
 public:
  BracketCursor() = default;
  explicit BracketCursor(std::string_view text) : text_(text) {}

  std::uint32_t offset() const { return static_cast<std::uint32_t>(at_); }
  void move_to(std::size_t offset) { at_ = offset; }
  bool at_end() const { return at_ == text_.size(); }
  void skip_bracket() { ++at_; }

  /// Skips space and comments, and returns the byte after it. Not for use at the end.
  char peek() {
    std::size_t at = at_;
    while (true) {
      while (class_of(text_[at]) == space) {
        ++at;
      }
      if (const std::size_t comment = comment_size_in_tree(text_, at)) {
        at = std::min(at + comment, text_.size() - 1);
      } else if (is_no_break_space(at)) {
        at += no_break_space.size();
      } else {
        at_ = at;
        return text_[at];
      }
    }
  }

  /// Empty at a bracket.
  std::string_view take_word() {
    const std::size_t begin = at_;
    for (skip_plain(); class_of(text_[at_]) == special; skip_plain()) {
      at_ += unit_size(text_, at_);
    }
    return {text_.data() + begin, at_ - begin};
  }

  /// As a word, but a list of features may hold spaces, and a no-break space ends it.
  std::string_view take_label() {
    const std::size_t begin = at_;
    bool may_open_list = true;
    for (skip_plain(); class_of(text_[at_]) == special && !is_no_break_space(at_); skip_plain()) {
      std::size_t size = unit_size(text_, at_);
      if (text_[at_] == '[' && may_open_list) {
        may_open_list = false;
        size = feature_list_size(text_.substr(at_)).value_or(1);
      }
      may_open_list = may_open_list && !text_.substr(at_).starts_with("##");
      at_ += size;
    }
    return {text_.data() + begin, at_ - begin};
  }

  /// At a "(", takes it and the label after it, which may be empty.
  std::string_view take_opening() {
    skip_bracket();
    peek();
    return take_label();
  }

  /// All the words up to the next bracket, without the space around them.
  std::string_view take_words() {
    peek();
    const std::size_t begin = at_;
    std::size_t end = begin;
    while (!is_bracket(peek())) {
      take_word();
      end = at_;
    }
    at_ = end;
    return text_.substr(begin, end - begin);
  }

  /// Takes the rest of the bracket that it is in. Returns false if the text ends first.
  bool skip_to_closing() {
    std::size_t depth = 1;
    for (; depth > 0 && !at_end(); skip_bracket()) {
      take_words();
      depth = peek() == '(' ? depth + 1 : depth - 1;
    }
    return depth == 0;
  }

  /// At a bracket that holds one token and nothing else, takes both and returns the token. At
  /// anything else it stays, and returns an empty one.
  std::string_view take_bare_bracket() {
    BracketCursor ahead = *this;
    const std::string_view token = current() == '(' ? ahead.take_opening() : "";
    if (token.empty() || ahead.peek() != ')') {
      return {};
    }
    at_ = ahead.at_ + 1;
    return token;
  }

  char current() const { return text_[at_]; }

 private:
  enum ByteClass : std::uint8_t { plain, space, bracket, special };

  static constexpr std::array<ByteClass, 256> classes = [] {
    std::array<ByteClass, 256> table{};
    const auto assign = [&](std::string_view bytes, ByteClass byte_class) {
      for (const char byte : bytes) {
        table[static_cast<unsigned char>(byte)] = byte_class;
      }
    };
    assign(" \t\n\v\f\r", space);
    assign("()", bracket);
    assign("\\[#\xC2", special);
    return table;
  }();

  static ByteClass class_of(char byte) { return classes[static_cast<unsigned char>(byte)]; }

  bool is_no_break_space(std::size_t at) const {
    return text_[at] == no_break_space[0] && text_[at + 1] == no_break_space[1];
  }

  void skip_plain() {
    std::size_t at = at_;
    while (class_of(text_[at]) == plain) {
      ++at;
    }
    at_ = at;
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace pg
