#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"
#include "properties/parse/violations.hpp"
#include "properties/parse/word_reader.hpp"

namespace pg {

/// Parses the sentences of the suites that share a grammar. With no lexicon, words are word/TAG.
class SuiteSentences {
 public:
  explicit SuiteSentences(const CompiledGrammar& compiled);

  /// The example with a best tree in place of its sentence; it lasts as long as this does. Of the
  /// trees with the least weight of violations, one that violates exactly `wanted` is preferred.
  /// Null if that cannot be settled, with the reasons added to `errors`.
  const Example* parse(const Suite& suite, const Example& example,
                       const std::set<std::string>& wanted, std::vector<Diagnostic>& errors);

 private:
  ParseResult best_tree(const Lattice& lattice, const std::set<std::string>& wanted);
  Violations violations_in(const Tree& tree);
  std::int64_t least_weight_of(const std::set<std::string>& ids) const;

  const PropertyGrammar& grammar_;
  std::vector<std::int64_t> weights_;
  WordReader words_;
  SentenceParser parser_;
  Scorer scorer_;
  std::deque<Example> parsed_;
};

}  // namespace pg
