#pragma once

#include "judge/deadline.hpp"
#include "solver/z3/proofs/vocabulary.hpp"

namespace pg::sat {

/// Is there a tree that one grammar accepts and the other rejects?
struct WitnessQuestion {
  const Grammar& accepting;
  const Grammar& rejecting;
  const Vocabulary& vocabulary;
  std::size_t max_daughters;
  const Deadline& deadline;
};

/// A thorough proof also looks for facts about all phrases, which can take far longer.
enum class ProofEffort { quick, thorough };

/// Whether it is proved that there is none, at any depth. False proves nothing. Throws
/// OutOfBudget.
bool proves_inclusion(const WitnessQuestion& question, ProofEffort effort);

}  // namespace pg::sat
