#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace pg {

/// Sixteen bytes that are compared at once, with whatever vector instructions the target has.
using ByteBlock = unsigned char __attribute__((vector_size(16)));

/// Moves `at` forward, at most to the first byte for which `stops(block)` is true, and leaves the
/// last bytes of the text to the caller. A loop over single bytes ends in a mispredicted branch at
/// nearly every token; this takes the same branches for all tokens shorter than a block.
template <class Stops>
std::size_t skip_blocks_until(std::string_view text, std::size_t at, Stops stops) {
  if constexpr (std::endian::native == std::endian::little) {
    for (; text.size() - at >= sizeof(ByteBlock); at += sizeof(ByteBlock)) {
      ByteBlock block;
      std::memcpy(&block, text.data() + at, sizeof block);
      const auto found = stops(block);
      struct {
        std::uint64_t low;
        std::uint64_t high;
      } halves{};
      std::memcpy(&halves, &found, sizeof halves);
      if (halves.low != 0) {
        return at + static_cast<std::size_t>(std::countr_zero(halves.low)) / 8;
      }
      if (halves.high != 0) {
        return at + 8 + static_cast<std::size_t>(std::countr_zero(halves.high)) / 8;
      }
    }
  }
  return at;
}

}  // namespace pg
