#pragma once

#include <cstddef>

namespace pg {

/// How far a proof about a grammar reaches, and how long it may take.
struct ProofBounds {
  std::size_t max_daughters = 8;
  double timeout = 30;  ///< in seconds
};

}  // namespace pg
