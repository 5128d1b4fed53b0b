#pragma once

#include <string_view>

namespace pg {

/// A leaf with this feature takes the reading at that place among its word's, from 1, if it fits.
/// No other feature can tell apart two readings that unify.
constexpr std::string_view nth_reading = "nth_reading";

}  // namespace pg
