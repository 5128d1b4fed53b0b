#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "support/hashing.hpp"

namespace pg::unification {

constexpr std::uint32_t nothing = UINT32_MAX;

/// From pairs of numbers to numbers, in one array: the chart's inner loop is little else.
class NumberMap {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX - 1;

  /// The value is `absent` for a new key, which the caller then sets. It moves at the next call.
  std::uint32_t& at(std::uint32_t first, std::uint32_t second) {
    if (used_ * 2 >= slots_.size()) {
      grow();
    }
    Slot& slot = slot_for(first, second);
    if (slot.value == absent) {
      slot.first = first;
      slot.second = second;
      ++used_;
    }
    return slot.value;
  }

  void clear() {
    slots_.assign(least_slots, {});
    used_ = 0;
  }

 private:
  static constexpr std::size_t least_slots = 256;

  struct Slot {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    std::uint32_t value = absent;
  };

  Slot& slot_for(std::uint32_t first, std::uint32_t second) {
    const std::uint64_t hash = (first * golden_ratio + second) * 0xD6E8FEB86659FD93U;
    for (std::size_t at = hash >> 32U;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.value == absent || (slot.first == first && slot.second == second)) {
        return slot;
      }
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(slots_.size() * 2))) {
      if (slot.value != absent) {
        slot_for(slot.first, slot.second) = slot;
      }
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(least_slots);
  std::size_t used_ = 0;
};

}  // namespace pg::unification
