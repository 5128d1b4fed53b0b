#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/string_index.hpp"

namespace pg::induce {

/// Counts distinct sequences of numbers, which it numbers from 0.
class SequenceCounter {
 public:
  using Sequence = std::span<const std::uint32_t>;

  std::uint32_t add(Sequence sequence, std::uint64_t times = 1) {
    const std::uint32_t number = index_.number(bytes_of(sequence));
    if (number == size()) {
      items_.insert(items_.end(), sequence.begin(), sequence.end());
      bounds_.push_back(items_.size());
      counts_.push_back(0);
    }
    counts_[number] += times;
    return number;
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(counts_.size()); }
  std::uint64_t count(std::uint32_t number) const { return counts_[number]; }
  Sequence operator[](std::uint32_t number) const {
    return Sequence(items_).subspan(bounds_[number], bounds_[number + 1] - bounds_[number]);
  }

 private:
  StringIndex index_;
  std::vector<std::uint32_t> items_;
  std::vector<std::size_t> bounds_{0};
  std::vector<std::uint64_t> counts_;
};

}  // namespace pg::induce
