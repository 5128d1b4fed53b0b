#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "support/diagnostic.hpp"

namespace pg {

/// Of a sentence's best tree, or of the tree that is given for it.
struct SentenceVerdict {
  double penalty = 0;
  std::set<std::string> violated = {};
  std::vector<std::string> reasons = {};  ///< "id: why", for each violated instance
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
    if (good->penalty == bad->penalty) {
      return PairOutcome::tie;
    }
    return good->penalty < bad->penalty ? PairOutcome::right : PairOutcome::wrong;
  }
};

}  // namespace pg
