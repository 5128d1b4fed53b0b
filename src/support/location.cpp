#include "support/location.hpp"

#include <algorithm>
#include <bit>

#include "support/byte_block.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::uint64_t count_newlines(std::string_view text) {
  return with_vectors([text]<class Block>() {
    std::uint64_t total = 0;
    for_each_block<Block>(text, [&](const Block& block, std::size_t) {
      total += static_cast<std::uint64_t>(std::popcount(block.equal('\n')));
    });
    return total;
  });
}

constexpr std::size_t excerpt_reach = 70;

/// The end of the line, or the offset `excerpt_reach` characters on if that comes first.
std::size_t reach_forward(std::string_view text, std::size_t offset) {
  for (std::size_t taken = 0; taken < excerpt_reach; ++taken) {
    if (offset == text.size() || text[offset] == '\n') {
      break;
    }
    offset += first_code_point(text.substr(offset)).size;
  }
  return offset;
}

std::size_t reach_back(std::string_view text, std::size_t offset) {
  for (std::size_t taken = 0; taken < excerpt_reach && offset > 0 && text[offset - 1] != '\n';) {
    --offset;
    taken += is_continuation_byte(text[offset]) ? 0 : 1;
  }
  return offset;
}

}  // namespace

Excerpt excerpt_at(std::string_view text, std::size_t offset, std::size_t size) {
  offset = std::min(offset, text.size());
  const std::size_t begin = reach_back(text, offset);
  const std::size_t end = reach_forward(text, offset);
  std::size_t marked_end = std::min(offset + size, end);
  while (marked_end < end && is_continuation_byte(text[marked_end])) {
    ++marked_end;
  }
  Excerpt excerpt;
  if (begin > 0 && text[begin - 1] != '\n') {
    excerpt.before = "…";
  }
  excerpt.before += text.substr(begin, offset - begin);
  excerpt.marked = text.substr(offset, marked_end - offset);
  excerpt.after = text.substr(marked_end, end - marked_end);
  if (end < text.size() && text[end] != '\n') {
    excerpt.after += "…";
  }
  return excerpt;
}

Position Locator::at(std::size_t offset) {
  offset = std::min(offset, text_.size());
  const bool forward = offset >= offset_;
  const std::string_view between =
      forward ? text_.substr(offset_, offset - offset_) : text_.substr(offset, offset_ - offset);
  const std::uint64_t lines = count_newlines(between);
  if (lines > 0) {
    position_.line = forward ? position_.line + lines : position_.line - lines;
    position_.column = column_at(offset);
  } else if (forward) {
    position_.column += count_code_points(between);
  } else {
    position_.column -= count_code_points(between);
  }
  offset_ = offset;
  return position_;
}

std::uint64_t Locator::column_at(std::size_t offset) const {
  const std::string_view before = text_.substr(0, offset);
  const std::size_t newline = before.rfind('\n');
  if (newline == std::string_view::npos) {
    return start_.column + count_code_points(before);
  }
  return 1 + count_code_points(before.substr(newline + 1));
}

}  // namespace pg
