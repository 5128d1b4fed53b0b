#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analysis/suite/feature_names.hpp"
#include "properties/judge/property_tally.hpp"

namespace pg {

class RuleSentences;
class SuiteSentences;

/// A grammar under test, shared by the suites that name it.
struct TestedGrammar {
  /// Throws Error for a selector that names nothing.
  TestedGrammar(Grammar whole, const std::vector<std::string>& only,
                const std::vector<std::string>& skip);
  TestedGrammar(const TestedGrammar&) = delete;
  TestedGrammar& operator=(const TestedGrammar&) = delete;
  ~TestedGrammar();

  /// Before --only and --skip, which must not turn a sound id into an unknown one.
  const std::vector<Property> all_properties;
  const Grammar grammar;
  const CompiledGrammar compiled;
  const std::vector<std::int64_t> weights;  ///< whole, to be compared exactly
  const FeatureNames feature_names;
  Scorer scorer;
  PropertyTally tally;  ///< of the trees written in suites, and of their sentences' trees
  std::unique_ptr<SuiteSentences> sentences;      ///< made for the first sentence
  std::unique_ptr<RuleSentences> rule_sentences;  ///< in its place, for a rule grammar
};

}  // namespace pg
