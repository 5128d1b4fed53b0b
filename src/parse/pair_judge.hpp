#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parse/pair_reader.hpp"
#include "parse/violations.hpp"
#include "parse/word_reader.hpp"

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

  PairOutcome outcome() const;
};

/// Each thread needs its own.
class PairJudge {
 public:
  PairJudge(const CompiledGrammar& compiled, const WordReader& words, ParseSettings settings);

  PairVerdict judge(const MinimalPair& pair);

 private:
  std::optional<SentenceVerdict> judge(const SourceLine& row, const PairCell& sentence,
                                       std::vector<Diagnostic>& diagnostics);

  const Grammar& grammar_;
  const WordReader& words_;
  ParseSettings settings_;
  std::vector<std::int64_t> weights_;
  SentenceParser parser_;
  Scorer scorer_;
};

}  // namespace pg
