#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/hashing.hpp"
#include "support/little_endian.hpp"

namespace pg {

/// Numbers as a key.
template <class Number, std::size_t Size>
std::string_view bytes_of(std::span<Number, Size> numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

/// A hash table from byte strings to numbers, for the lookups made at every node. The standard
/// containers cost a pointer chase and a call to compare keys; here a key of up to eight bytes,
/// as most labels are, is compared as one integer.
class StringIndex {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  StringIndex() { clear(); }

  [[gnu::always_inline]] std::uint32_t find(std::string_view key) const {
    const std::uint64_t print = fingerprint(key);
    for (std::size_t at = home_of(print);; at = (at + 1) & last_slot()) {
      const Slot& slot = slots_[at];
      if (slot.print == print &&
          (key.size() <= word_size ? slot.key == key.size() : has_long_key(slot, key))) {
        return slot.value;
      }
      if (slot.value == absent) {
        return absent;
      }
    }
  }

  /// The key must be absent.
  void insert(std::string_view key, std::uint32_t value);

  /// For an index that numbers its keys from 0 as they come.
  std::uint32_t number(std::string_view key) {
    const std::uint32_t known = find(key);
    if (known == absent) {
      insert(key, static_cast<std::uint32_t>(size_));
    }
    return known != absent ? known : static_cast<std::uint32_t>(size_ - 1);
  }

  void clear();
  std::size_t bytes() const { return slots_.size() * sizeof(Slot) + keys_.size() * word_size; }

 private:
  struct Slot {
    std::uint64_t print = 0;
    std::uint32_t key = 0;  ///< the size of a short one; for a long one, its place in `keys_`
    std::uint32_t value = absent;
  };

  static constexpr std::size_t word_size = sizeof(std::uint64_t);

  [[gnu::always_inline]] bool has_long_key(const Slot& slot, std::string_view key) const {
    if (slot.key <= word_size || keys_[slot.key] != key.size()) {
      return false;
    }
    const std::size_t last = key.size() - word_size;
    // With the fingerprint and all but the last word equal, that word is equal too.
    for (std::size_t at = 0; at < last; at += word_size) {
      if (keys_[slot.key + 1 + at / word_size] != load<std::uint64_t>(key, at)) {
        return false;
      }
    }
    return true;
  }

  template <class Word>
  static std::uint64_t load(std::string_view key, std::size_t at) {
    return load_little_endian<Word>(key.data() + at);
  }

  /// Together with its size, this identifies a key of up to eight bytes.
  [[gnu::always_inline]] static std::uint64_t fingerprint(std::string_view key) {
    const std::size_t size = key.size();
    if (size == 0) {
      return 0;
    }
    if (size < 4) {
      return load<std::uint8_t>(key, 0) << 16U | load<std::uint8_t>(key, size / 2) << 8U |
             load<std::uint8_t>(key, size - 1);
    }
    if (size <= word_size) {
      return load<std::uint32_t>(key, 0) << 32U | load<std::uint32_t>(key, size - 4);
    }
    std::uint64_t hash = size;
    for (std::size_t at = 0; at + word_size < size; at += word_size) {
      hash = (hash ^ load<std::uint64_t>(key, at)) * golden_ratio;
      hash ^= hash >> 29U;
    }
    return hash ^ load<std::uint64_t>(key, size - word_size);
  }

  std::size_t home_of(std::uint64_t print) const {
    return ((print ^ print >> 29U) * golden_ratio) >> shift_;
  }

  std::size_t last_slot() const { return ~std::uint64_t{0} >> shift_; }

  void place(const Slot& slot);

  std::vector<Slot> slots_;
  std::vector<std::uint64_t> keys_;  ///< for each long one, its size and all but its last word
  std::size_t size_ = 0;
  unsigned shift_ = 0;
};

}  // namespace pg
