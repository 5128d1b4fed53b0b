#pragma once

#include <atomic>

namespace pg {

/// Whether the work has been asked to stop. Work that has no flag never is.
inline bool is_set(const std::atomic<bool>* stop) {
  return stop != nullptr && *stop;
}

}  // namespace pg
