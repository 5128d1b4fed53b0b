#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/pair_verdict.hpp"
#include "properties/parse/pair_reader.hpp"
#include "properties/parse/word_reader.hpp"

namespace pg {

/// Takes a remark whose offset is in a sentence.
using RemarkSink = std::function<void(Remark)>;
using SentenceJudge =
    std::function<std::optional<SentenceVerdict>(const std::string&, const RemarkSink&)>;

/// Has both sentences judged, and places the remarks in the pair's row.
PairVerdict judge_pair(const MinimalPair& pair, const SentenceJudge& judge);

/// Each thread needs its own.
class PairJudge {
 public:
  PairJudge(const CompiledGrammar& compiled, const WordReader& words, ParseSettings settings);

  PairVerdict judge(const MinimalPair& pair);

 private:
  std::optional<SentenceVerdict> judge(const std::string& text, const RemarkSink& report);

  const PropertyGrammar& grammar_;
  const WordReader& words_;
  ParseSettings settings_;
  std::vector<std::int64_t> weights_;
  SentenceParser parser_;
  Scorer scorer_;
};

}  // namespace pg
