#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/violations.hpp"

namespace pg {

/// Of a sentence's best tree.
struct SentenceVerdict {
  Violations violations;
  double weight = 0;                 ///< as the grammar writes weights
  std::vector<std::string> reasons;  ///< "id: why", for each violated instance
};

enum class PairOutcome { right, tie, wrong, error };

struct PairVerdict {
  std::optional<SentenceVerdict> good;  ///< none for a sentence that could not be judged
  std::optional<SentenceVerdict> bad;
  std::vector<Diagnostic> diagnostics;

  PairOutcome outcome() const {
    if (!good || !bad) {
      return PairOutcome::error;
    }
    if (good->violations.weight == bad->violations.weight) {
      return PairOutcome::tie;
    }
    return good->violations.weight < bad->violations.weight ? PairOutcome::right
                                                            : PairOutcome::wrong;
  }
};

}  // namespace pg
