#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace pg {

/// The number whose lowest byte is the first at `bytes`, on any processor.
template <class Unsigned>
std::uint64_t load_little_endian(const void* bytes) {
  Unsigned value = 0;
  std::memcpy(&value, bytes, sizeof value);
  if constexpr (std::endian::native == std::endian::big) {
    return __builtin_bswap64(value) >> (64 - 8 * sizeof value);
  }
  return value;
}

}  // namespace pg
