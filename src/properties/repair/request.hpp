#pragma once

#include <cstddef>

#include "model/edit.hpp"

namespace pg {

/// Where a repair may lie, and how many are wanted.
struct RepairRequest {
  EditKinds kinds = EditKinds::parse("tree");
  std::size_t max_edits = 3;
  std::size_t top = 1;
};

}  // namespace pg
