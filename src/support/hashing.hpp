#pragma once

#include <cstdint>

namespace pg {

/// 2^64 over the golden ratio. Multiplying by it spreads a number over the high bits.
constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15U;

}  // namespace pg
