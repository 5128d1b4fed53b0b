#pragma once

#include "properties/prove/vocabulary.hpp"
#include "support/deadline.hpp"

namespace pg::sat {

/// Is there a tree that one grammar accepts and the other rejects?
struct WitnessQuestion {
  const PropertyGrammar& accepting;
  const PropertyGrammar& rejecting;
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
