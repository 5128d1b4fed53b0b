#pragma once

#include <string>
#include <string_view>

#include "model/symbol.hpp"
#include "properties/syntax/errors.hpp"

namespace pg::rules::reader {

/// How deep brackets, and templates within templates, may nest.
constexpr std::size_t deepest_nesting = 100;

/// A position in a rule file. Neither notation has tokens that can be told without their context.
/// The readers throw a Remark to give up the statement at hand.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text), locator_(text) {}

  std::size_t offset() const { return offset_; }
  void move_to(std::size_t offset) { offset_ = offset; }
  void advance(std::size_t size = 1) { offset_ += size; }

  std::string_view rest() const { return text_.substr(offset_); }
  std::string_view since(std::size_t begin) const { return text_.substr(begin, offset_ - begin); }
  bool at_end() const { return offset_ == text_.size(); }

  /// The text seems to go on with newlines.
  char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\n';
  }

  bool sees(std::string_view part) const { return rest().starts_with(part); }
  bool take(std::string_view part);

  /// `->`, `-->`, `--->` or `→`.
  bool sees_arrow() const { return arrow_size() > 0; }
  bool take_arrow();

  bool sees_quote() const { return peek() == '"' || peek() == '\''; }

  /// What stands between the quote here and its match on the same line, in NFC.
  std::string take_quoted(bool with_escapes);

  /// Within the line.
  void skip_blanks();

  /// Up to its newline.
  void skip_line();

  bool is_first_on_line() const;

  /// From `begin` to here, without the space at its end.
  Place place_since(std::size_t begin);

  /// Of the character here.
  Place place_here();

  /// "expected `what`, but found" what is here.
  Remark expected(std::string_view what, std::string help = {});

  /// Throws if a bracket here would be one too many.
  void check_depth(std::size_t depth);

 private:
  std::size_t arrow_size() const;

  std::string_view text_;
  std::size_t offset_ = 0;
  Locator locator_;
};

/// The symbol for a name as a file has it.
Symbol symbol_of(std::string_view name);

}  // namespace pg::rules::reader
