#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "analysis/constraint_tally.hpp"
#include "analysis/suite/feature_names.hpp"
#include "analysis/suite/suite.hpp"
#include "commands/parse/parsing.hpp"

namespace pg {

/// A grammar under test, shared by the suites that name it.
struct TestedGrammar {
  /// Throws Error for a selector that names nothing.
  TestedGrammar(std::unique_ptr<Grammar> whole, const std::vector<std::string>& only,
                const std::vector<std::string>& skip);

  /// Made for the first sentence, since most suites have only trees.
  LineParser& parser();
  bool expects_tags() const { return parsing_->expects_tags(); }

  /// Before --only and --skip, which must not turn a sound id into an unknown one.
  const std::vector<Constraint> all_constraints;
  const std::unique_ptr<const Grammar> grammar;
  const std::vector<std::int64_t> weights;  ///< whole, to be compared exactly
  const FeatureSpeller feature_speller;
  const std::unique_ptr<Judge> judge;
  ConstraintTally tally;       ///< of the trees written in suites, and of their sentences' trees
  std::deque<Example> parsed;  ///< sentences with their trees, which the results point to

 private:
  std::unique_ptr<Parsing> parsing_;
  std::unique_ptr<LineParser> parser_;
};

}  // namespace pg
