#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analysis/constraint_tally.hpp"
#include "analysis/suite/feature_names.hpp"

namespace pg {

class RuleSentences;
class SuiteSentences;

/// A grammar under test, shared by the suites that name it.
struct TestedGrammar {
  /// Throws Error for a selector that names nothing.
  TestedGrammar(std::unique_ptr<Grammar> whole, const std::vector<std::string>& only,
                const std::vector<std::string>& skip);
  TestedGrammar(const TestedGrammar&) = delete;
  TestedGrammar& operator=(const TestedGrammar&) = delete;
  ~TestedGrammar();

  /// Before --only and --skip, which must not turn a sound id into an unknown one.
  const std::vector<Constraint> all_constraints;
  const std::unique_ptr<const Grammar> grammar;
  const std::vector<std::int64_t> weights;  ///< whole, to be compared exactly
  const FeatureSpeller feature_speller;
  const std::unique_ptr<Judge> judge;
  ConstraintTally tally;  ///< of the trees written in suites, and of their sentences' trees
  std::unique_ptr<SuiteSentences> sentences;      ///< made for the first sentence
  std::unique_ptr<RuleSentences> rule_sentences;  ///< in its place, for a rule grammar
};

}  // namespace pg
