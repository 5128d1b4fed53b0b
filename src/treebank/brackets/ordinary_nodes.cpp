// The marks are the brackets, the first byte of each word, and the bytes that need care. A label
// has none, since it follows its bracket. So an ordinary leaf is three marks and an ordinary
// phrase opens with one, and all that lies unmarked between them is a label, a word or layout.
// The entry's last mark is a ")", so one more always follows any other.

#include "treebank/brackets/ordinary_nodes.hpp"

#include <algorithm>
#include <utility>

#include "support/hashing.hpp"
#include "support/little_endian.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

constexpr std::size_t short_label_size = sizeof(std::uint64_t);

std::span<const std::uint32_t> mark_brackets(std::string_view text, Marks& marks) {
  return with_vectors([&]<class Block>() {
    ByteMask ended_in_gap = 0;
    return marks.find<Block>(text, [&](const Block& block) {
      const ByteMask layout = block.equal(' ') | block.between('\t', '\r');
      const ByteMask gaps = layout | block.equal(')');
      const ByteMask after_gaps = gaps << 1U | std::exchange(ended_in_gap, gaps >> 63U);
      // Lists of features, escapes, and the first byte of a no-break space.
      const ByteMask needing_care = block.between('[', '\\') | block.equal(0xC2);
      return block.between('(', ')') | (after_gaps & ~layout) | needing_care;
    });
  });
}

/// Eight bytes, less those after the first space or control character.
std::uint64_t bytes_through_space(const char* text) {
  constexpr std::uint64_t each_byte = 0x0101010101010101U;
  const std::uint64_t bytes = load_little_endian<std::uint64_t>(text);
  // The first byte to borrow in this subtraction is the first that is at most a space.
  const std::uint64_t spaces = (bytes - each_byte * (' ' + 1)) & ~bytes & (each_byte * 0x80);
  return bytes & (spaces ^ (spaces - 1));
}

}  // namespace

void OrdinaryNodes::start(const EntryText& entry, TreeBuilder& tree) {
  text_ = entry.text().data();
  unread_ = mark_brackets(entry.text(), marks_);
  // With fewer marks a tree can pass no limit, which spares each node two tests.
  static_assert(limits::depth < limits::nodes);
  if (unread_.size() >= limits::depth || entry.bytes_after() < short_label_size) {
    unread_ = {};
  }
  if (labels_ != tree.tree().labels()) {
    labels_ = tree.tree().labels();
    short_labels_.fill({});
  }
  words_are_in_text_ = pool_.keeps_words() && !unread_.empty() && is_surely_nfc(entry.text());
  if (words_are_in_text_) {
    tree.keep_text(entry.text());
  }
}

std::uint32_t OrdinaryNodes::read(std::uint32_t offset, std::size_t top, TreeBuilder& tree) {
  while (!unread_.empty() && unread_.front() < offset) {
    unread_ = unread_.subspan(1);
  }
  if (unread_.empty() || tree.depth() <= top) {
    return offset;
  }
  const std::uint32_t* const end = unread_.data() + unread_.size();
  unread_ = {read_marks(unread_.data(), end, tree.depth() - top, tree), end};
  return unread_.empty() ? end[-1] + 1 : unread_.front();
}

/// Returns the first mark that is left, once `depth` phrases are closed at the latest.
[[gnu::flatten]] const std::uint32_t* OrdinaryNodes::read_marks(const std::uint32_t* mark,
                                                                const std::uint32_t* end,
                                                                std::size_t depth,
                                                                TreeBuilder& tree) {
  while (mark != end) {
    if (text_[*mark] == ')') {
      tree.close_phrase();
      ++mark;
      if (--depth == 0) {
        break;
      }
      continue;
    }
    const std::optional<LabelId> label = text_[*mark] == '(' ? label_at(mark) : std::nullopt;
    if (!label) {
      break;
    }
    if (text_[mark[1]] == '(') {
      tree.open_phrase(*label, *mark);
      ++depth;
      ++mark;
    } else if (read_leaf(mark, *label, tree)) {
      mark += 3;
    } else {
      break;
    }
  }
  return mark;
}

std::optional<LabelId> OrdinaryNodes::label_at(const std::uint32_t* mark) {
  const char* const label = text_ + mark[0] + 1;
  const std::uint64_t bytes = bytes_through_space(label);
  ShortLabel& known = short_labels_[bytes * golden_ratio >> (64 - slot_bits)];
  if (known.bytes == bytes) [[likely]] {
    return known.id;
  }
  const std::string_view between_marks(label, text_ + mark[1]);
  const std::optional<LabelId> id = look_up(between_marks);
  const std::string_view start = between_marks.substr(0, short_label_size);
  const auto* const stop =
      std::ranges::find_if(start, [](std::uint8_t byte) { return byte <= ' '; });
  if (id && stop != start.end() && is_space(*stop)) {
    known = {bytes, *id};
  }
  return id;
}

/// Of all that lies between a bracket and the next mark: a label, and layout.
std::optional<LabelId> OrdinaryNodes::look_up(std::string_view between_marks) const {
  const std::string_view label = trim(between_marks);
  const bool is_ordinary =
      !label.empty() && label.size() < between_marks.size() && label != empty_element_label;
  return is_ordinary ? pool_.find(label) : std::nullopt;
}

bool OrdinaryNodes::read_leaf(const std::uint32_t* mark, LabelId label, TreeBuilder& tree) {
  const char first = text_[mark[1]];
  if (first == ')' || first == '\\' || first == '\xC2' || text_[mark[2]] != ')') {
    return false;
  }
  const std::string_view word(text_ + mark[1], text_ + mark[2]);
  if (is_space(word.back())) {
    return false;
  }
  if (historical_ && is_historical_trace(word)) {
    return !pool_.annotations().empty_elements;
  }
  if (words_are_in_text_) {
    tree.add_leaf_in_text(label, *mark, {mark[1], mark[2] - mark[1]}, *mark);
  } else {
    tree.add_leaf(label, *mark, pool_.word(word), *mark);
  }
  return true;
}

}  // namespace pg
