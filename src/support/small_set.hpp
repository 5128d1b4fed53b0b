#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace pg {

/// A BitSet for numbers below 64 times `Words`, which fits into registers and never allocates.
template <std::size_t Words>
class SmallSet {
 public:
  static constexpr std::size_t capacity = 64 * Words;

  bool empty() const {
    std::uint64_t any = 0;
    for (const std::uint64_t bits : words_) {
      any |= bits;
    }
    return any == 0;
  }

  bool has(std::size_t number) const { return (words_[place_of(number)] >> number % 64 & 1U) != 0; }
  void add(std::size_t number) { words_[place_of(number)] |= std::uint64_t{1} << number % 64; }

  std::size_t size() const {
    std::size_t count = 0;
    for (std::uint64_t bits : words_) {
      // Without -mpopcnt, std::popcount would be a call into the compiler's library.
      bits -= bits >> 1U & 0x5555555555555555U;
      bits = (bits & 0x3333333333333333U) + (bits >> 2U & 0x3333333333333333U);
      count += ((bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56U;
    }
    return count;
  }

  SmallSet& operator|=(const SmallSet& other) {
    for (std::size_t place = 0; place < Words; ++place) {
      words_[place] |= other.words_[place];
    }
    return *this;
  }
  SmallSet& operator&=(const SmallSet& other) { return keep(other, 0); }
  SmallSet& operator-=(const SmallSet& other) { return keep(other, UINT64_MAX); }

  /// Keeps the members of `other` with its bits flipped by `flip`.
  SmallSet& keep(const SmallSet& other, std::uint64_t flip) {
    for (std::size_t place = 0; place < Words; ++place) {
      words_[place] &= other.words_[place] ^ flip;
    }
    return *this;
  }

  /// In ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t place = 0; place < Words; ++place) {
      for (std::uint64_t bits = words_[place]; bits != 0; bits &= bits - 1) {
        visit(static_cast<std::uint32_t>(place * 64 + std::countr_zero(bits)));
      }
    }
  }

 private:
  static std::size_t place_of(std::size_t number) { return Words == 1 ? 0 : number / 64; }

  std::array<std::uint64_t, Words> words_{};
};

}  // namespace pg
