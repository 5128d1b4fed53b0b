#include "treebank/entry.hpp"

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

constexpr const char* limit_help = "split it into smaller trees, or look for a tree left unclosed";

}  // namespace

Damage Damage::too_deep(std::size_t offset) {
  return {
      offset, 1,
      fmt::format("this tree is deeper than the limit of {} levels", with_commas(limits::depth)),
      limit_help};
}

Damage Damage::too_many_nodes() {
  return {0, 1,
          fmt::format("this tree has more than the limit of {} nodes", with_commas(limits::nodes)),
          limit_help};
}

Damage Damage::too_large() {
  return {0, 1, fmt::format("this tree is larger than the limit of {} MB", limits::megabytes),
          limit_help};
}

}  // namespace pg
