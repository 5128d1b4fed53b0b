// This scan is the part of reading that threads cannot share, so it must be much faster than
// parsing. A block with fewer closing brackets than the current depth cannot end the tree, and
// then counts are all that is needed, which the compiler takes with vector instructions.

#include "treebank/brackets/balance.hpp"

#include <algorithm>
#include <cstdint>

#include "treebank/brackets/escapes.hpp"

namespace pg {
namespace {

constexpr std::size_t block_size = 32;

}  // namespace

void Balance::scan(std::string_view text, std::size_t most_opened) {
  while (!closed() && at_ < text.size() && opened_ <= most_opened) {
    if (!skip_block(text)) {
      step_through(text, std::min(at_ + block_size, text.size()));
    }
  }
}

bool Balance::skip_block(std::string_view text) {
  if (text.size() - at_ <= block_size) {
    return false;
  }
  const char* block = &text[at_];
  std::uint8_t opening = 0;
  std::uint8_t closing = 0;
  std::uint8_t rare = 0;
  for (std::size_t index = 0; index < block_size; ++index) {
    const auto newline = static_cast<std::uint8_t>(block[index] == '\n');
    const auto bracket_next = static_cast<std::uint8_t>(block[index + 1] == '(');
    opening = static_cast<std::uint8_t>(opening + (block[index] == '(' ? 1 : 0));
    closing = static_cast<std::uint8_t>(closing + (block[index] == ')' ? 1 : 0));
    rare |= static_cast<std::uint8_t>(block[index] == '\\') | (newline & bracket_next);
  }
  if (rare != 0 || closing >= depth_) {
    return false;
  }
  depth_ = depth_ + opening - closing;
  opened_ += opening;
  at_ += block_size;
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
    at += unit_size(text, at);
    saw_flush_bracket_ |= byte == '\n' && at < text.size() && text[at] == '(';
  } while (depth > 0 && at < end);
  at_ = at;
  depth_ = depth;
  opened_ = opened;
}

std::vector<std::size_t> unclosed_brackets(std::string_view text) {
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size(); at += unit_size(text, at)) {
    if (text[at] == '(') {
      open.push_back(at);
    } else if (text[at] == ')' && !open.empty()) {
      open.pop_back();
    }
  }
  return open;
}

}  // namespace pg
