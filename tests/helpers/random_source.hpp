#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace pg::test {

/// SplitMix64. The standard distributions differ between libraries, and a seed must give the same
/// test everywhere. For the same reason, draw at most once in the arguments of a call.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    state_ += 0x9E3779B97F4A7C15U;
    std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31U);
  }

  std::size_t below(std::size_t bound) { return next() % bound; }

  /// Both ends included.
  std::size_t between(std::size_t least, std::size_t most) {
    return least + below(most - least + 1);
  }

  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <class Item = std::string>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

 private:
  std::uint64_t state_;
};

}  // namespace pg::test
