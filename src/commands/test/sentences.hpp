#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"
#include "commands/test/tested_grammar.hpp"

namespace pg {

struct ParsedExample {
  /// With a best tree in place of its sentence; none where rules give it no tree, or after an
  /// error.
  std::optional<Example> example = {};
  std::string violated = {};  ///< where rules give it no tree
  std::string reason = {};
};

/// Parses an example that is a sentence. What the parser says against it is added to `errors`, at
/// its place in the suite, where the sentence has quotes and escapes.
ParsedExample parse_example(TestedGrammar& tested, const Suite& suite, const Example& example,
                            const std::set<std::string>& wanted, std::vector<Diagnostic>& errors);

}  // namespace pg
