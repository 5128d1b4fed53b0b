#pragma once

#include <cstddef>

namespace pg::limits {

// What one tree may hold. They keep time and memory bounded on any input.
constexpr std::size_t depth = 2000;
constexpr std::size_t nodes = 100'000;
constexpr std::size_t megabytes = 64;
constexpr std::size_t bytes = megabytes << 20U;

// An endless input must end the run: these say when the rest of a file is given up.
constexpr std::size_t skipped_megabytes = 256;
constexpr std::size_t unclosed_trees_in_a_row = 100'000;
constexpr std::size_t large_trees_in_a_row = 3;

}  // namespace pg::limits
