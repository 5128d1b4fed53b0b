#include "support/string_index.hpp"

#include <utility>

namespace pg {

void StringIndex::insert(std::string_view key, std::uint32_t value) {
  // A lookup that must probe again is a branch guessed wrong, so a small table is kept sparse.
  constexpr std::size_t small = 4096;
  const std::size_t slots_per_key = slots_.size() < small ? 8 : 2;
  if (++size_ * slots_per_key > slots_.size()) {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    --shift_;
    for (const Slot& slot : old) {
      if (slot.value != absent) {
        place(slot);
      }
    }
  }
  const bool is_long = key.size() > word_size;
  place({fingerprint(key), static_cast<std::uint32_t>(is_long ? keys_.size() : key.size()), value});
  if (is_long) {
    keys_.push_back(key.size());
    for (std::size_t at = 0; at + word_size < key.size(); at += word_size) {
      keys_.push_back(load<std::uint64_t>(key, at));
    }
  }
}

void StringIndex::clear() {
  constexpr unsigned initial_bits = 6;
  slots_ = std::vector<Slot>(std::size_t{1} << initial_bits);
  shift_ = 64 - initial_bits;
  // No long key has a place that could be the size of a short one.
  keys_.assign(word_size + 1, 0);
  size_ = 0;
}

void StringIndex::place(const Slot& slot) {
  std::size_t at = home_of(slot.print);
  while (slots_[at].value != absent) {
    at = (at + 1) & last_slot();
  }
  slots_[at] = slot;
}

}  // namespace pg
