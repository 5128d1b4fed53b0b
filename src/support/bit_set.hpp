#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>
#include <tuple>
#include <vector>

namespace pg {

/// A set of numbers. It stores only the words from its least member to its greatest, so one large
/// number takes one word, where boost::dynamic_bitset would store all those before it.
class BitSet {
 public:
  bool empty() const { return words_.empty(); }
  bool has(std::size_t number) const { return (word(number / 64) >> number % 64 & 1U) != 0; }
  std::size_t bytes() const { return sizeof(BitSet) + words_.size() * sizeof(std::uint64_t); }

  void add(std::size_t number) {
    cover(number / 64);
    words_[number / 64 - first_] |= std::uint64_t{1} << number % 64;
  }

  std::size_t size() const {
    return std::transform_reduce(words_.begin(), words_.end(), std::size_t{0}, std::plus(),
                                 [](std::uint64_t bits) { return std::popcount(bits); });
  }

  BitSet& operator|=(const BitSet& other) {
    if (!other.empty()) {
      cover(other.first_);
      cover(other.first_ + other.words_.size() - 1);
      for (std::size_t index = 0; index < other.words_.size(); ++index) {
        words_[other.first_ - first_ + index] |= other.words_[index];
      }
    }
    return *this;
  }
  BitSet& operator&=(const BitSet& other) { return keep(other, 0); }
  BitSet& operator-=(const BitSet& other) { return keep(other, UINT64_MAX); }

  /// Keeps the members of `other` with its bits flipped by `flip`, and trims both ends.
  BitSet& keep(const BitSet& other, std::uint64_t flip) {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      words_[index] &= other.word(first_ + index) ^ flip;
    }
    while (!empty() && words_.back() == 0) {
      words_.pop_back();
    }
    const auto least = std::ranges::find_if(words_, [](auto bits) { return bits != 0; });
    first_ = empty() ? 0 : first_ + (least - words_.begin());
    words_.erase(words_.begin(), least);
    return *this;
  }

  bool intersects(const BitSet& other) const {
    std::size_t place = first_;
    return std::ranges::any_of(words_,
                               [&](auto bits) { return (bits & other.word(place++)) != 0; });
  }

  /// In ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      for (std::uint64_t bits = words_[index]; bits != 0; bits &= bits - 1) {
        visit(static_cast<std::uint32_t>((first_ + index) * 64 + std::countr_zero(bits)));
      }
    }
  }

  friend bool operator<(const BitSet& left, const BitSet& right) {
    return std::tie(left.first_, left.words_) < std::tie(right.first_, right.words_);
  }

 private:
  std::uint64_t word(std::size_t place) const {
    return place - first_ < words_.size() ? words_[place - first_] : 0;
  }

  /// Makes room for the word at that place.
  void cover(std::size_t place) {
    if (place - first_ < words_.size()) {
      return;
    }
    const std::size_t first = empty() ? place : first_;
    first_ = std::min(first, place);
    words_.insert(words_.begin(), first - first_, 0);
    words_.resize(std::max(words_.size(), place - first_ + 1));
  }

  std::size_t first_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace pg
