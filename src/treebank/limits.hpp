#pragma once

#include <cstddef>

#include "support/strings.hpp"
#include "treebank/entry.hpp"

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

constexpr const char* help = "split it into smaller trees, or look for a tree left unclosed";

[[gnu::cold]] inline Damage too_deep(std::size_t offset) {
  return {offset, 1, "this tree is deeper than the limit of " + counted(depth, "level"), help};
}

[[gnu::cold]] inline Damage too_many_nodes() {
  return {0, 1, "this tree has more than the limit of " + counted(nodes, "node"), help};
}

[[gnu::cold]] inline Damage too_large() {
  return {0, 1, "this tree is larger than the limit of " + with_commas(megabytes) + " MB", help};
}

}  // namespace pg::limits
