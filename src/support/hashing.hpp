#pragma once

#include <cstddef>
#include <cstdint>

namespace pg {

/// 2^64 over the golden ratio. Multiplying by it spreads a number over the high bits.
constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15U;

/// Mixes some numbers into one, in which their order counts.
template <class... Numbers>
std::uint64_t mixed_hash(Numbers... numbers) {
  std::uint64_t hash = 0;
  ((hash = (hash ^ hash >> 32U ^ (static_cast<std::uint64_t>(numbers) + 1)) * golden_ratio), ...);
  return hash;
}

/// For unordered containers whose keys have a member `hash()`.
struct MemberHash {
  std::size_t operator()(const auto& key) const { return key.hash(); }
};

}  // namespace pg
