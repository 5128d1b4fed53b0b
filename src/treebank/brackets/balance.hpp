#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace pg {

/// Follows the depth of brackets from an opening one to its match.
class Balance {
 public:
  explicit Balance(std::size_t begin) : at_(begin) {}

  /// Goes on until the bracket is closed, the text ends, or about `most_opened` have been opened.
  void scan(std::string_view text, std::size_t most_opened);

  bool closed() const { return opened_ > 0 && depth_ == 0; }
  std::size_t end() const { return at_; }

  /// Whether a bracket was opened at the very start of a later line.
  bool saw_flush_bracket() const { return saw_flush_bracket_; }

 private:
  template <class Block>
  bool take_block(std::string_view text);
  void step_through(std::string_view text, std::size_t end);

  std::size_t at_;
  std::size_t depth_ = 0;
  std::size_t opened_ = 0;
  std::uint64_t follows_lead_ = 0;  ///< 1 if a comment could start at `at_`
  bool saw_flush_bracket_ = false;
};

/// The offsets of the brackets that `text` opens and leaves open, outermost first.
std::vector<std::size_t> unclosed_brackets(std::string_view text);

}  // namespace pg
