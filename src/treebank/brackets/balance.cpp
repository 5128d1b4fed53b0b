// This scan is the part of reading that threads cannot share, so it must be much faster than
// parsing. A block with fewer closing brackets than the current depth cannot end the tree, and
// then counts are all that is needed. In any other, only the closing brackets are visited.

#include "treebank/brackets/balance.hpp"

#include <algorithm>
#include <bit>

#include "support/byte_block.hpp"
#include "treebank/brackets/comments.hpp"

namespace pg {
namespace {

std::size_t count_bits(ByteMask bits) {
  return static_cast<std::size_t>(std::popcount(bits));
}

/// The bytes of a block up to the bracket that brings `depth` to 0, or all of them.
ByteMask up_to_match(ByteMask opening, ByteMask closing, std::size_t depth) {
  if (count_bits(closing) >= depth) {
    for (std::size_t closed = 1; closing != 0; ++closed, closing &= closing - 1) {
      const ByteMask so_far = closing ^ (closing - 1);
      if (closed == depth + count_bits(opening & so_far)) {
        return so_far;
      }
    }
  }
  return ~ByteMask{0};
}

}  // namespace

void Balance::scan(std::string_view text, std::size_t most_opened) {
  with_vectors([&]<class Block>() {
    while (!closed() && at_ < text.size() && opened_ <= most_opened) {
      if (!take_block<Block>(text)) {
        step_through(text, std::min(at_ + bytes_per_block, text.size()));
      }
    }
  });
}

/// Refuses the end of the text, and a block with an escape or with what may be a comment.
template <class Block>
bool Balance::take_block(std::string_view text) {
  if (text.size() - at_ <= bytes_per_block) {
    return false;
  }
  const Block block(&text[at_]);
  if (block.equal('\\') != 0) {
    return false;
  }
  const ByteMask opening = block.equal('(');
  const ByteMask closing = block.equal(')');
  const ByteMask taken = up_to_match(opening, closing, depth_);
  const ByteMask newlines = block.equal('\n');
  const ByteMask spaces = block.equal(' ');
  // A comment may follow these and any spaces. The sum carries a bit to the end of the spaces.
  const ByteMask leads = closing | block.between('\t', '\n');
  const ByteMask sum = spaces + (leads << 1U | follows_lead_);
  const ByteMask words = sum & ~(spaces | leads | opening) & taken;
  if (words != 0 && (words & block.between('#', ';')) != 0) [[unlikely]] {
    return false;
  }
  follows_lead_ = leads >> 63U | static_cast<ByteMask>(sum < spaces);
  const ByteMask opens_next = static_cast<ByteMask>(text[at_ + bytes_per_block] == '(') << 63U;
  saw_flush_bracket_ |= (newlines & (opening >> 1U | opens_next) & taken) != 0;
  depth_ = depth_ + count_bits(opening & taken) - count_bits(closing & taken);
  opened_ += count_bits(opening & taken);
  // As a branch, this lets the next block be loaded before the present one is judged.
  if (depth_ > 0) [[likely]] {
    at_ += bytes_per_block;
  } else {
    at_ += count_bits(taken);
  }
  return true;
}

void Balance::step_through(std::string_view text, std::size_t end) {
  std::size_t at = at_;
  std::size_t depth = depth_;
  std::size_t opened = opened_;
  do {
    const char byte = text[at];
    depth += static_cast<std::size_t>(byte == '(');
    depth -= static_cast<std::size_t>(byte == ')');
    opened += static_cast<std::size_t>(byte == '(');
    at += step_size(text, at);
    saw_flush_bracket_ |= byte == '\n' && at < text.size() && text[at] == '(';
  } while (depth > 0 && at < end);
  at_ = at;
  depth_ = depth;
  opened_ = opened;
  const char last = text[text.find_last_not_of(' ', at - 1)];
  follows_lead_ = static_cast<ByteMask>(last == ')' || last == '\t' || last == '\n');
}

std::vector<std::size_t> unclosed_brackets(std::string_view text) {
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size(); at += step_size(text, at)) {
    if (text[at] == '(') {
      open.push_back(at);
    } else if (text[at] == ')' && !open.empty()) {
      open.pop_back();
    }
  }
  return open;
}

}  // namespace pg
