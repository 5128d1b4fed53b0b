#pragma once

#include <fmt/core.h>

#include "analysis/pair_verdict.hpp"
#include "grammar/judge.hpp"
#include "grammar/penalty.hpp"
#include "output/messages.hpp"

namespace pg {

/// Of the tree that the judge has just scored.
inline SentenceVerdict sentence_verdict_of(Judge& judge) {
  SentenceVerdict verdict{penalty_of(judge.verdict())};
  if (judge.verdict().is_strong_model()) {
    return verdict;
  }
  for (const WordedFinding& finding : describe(judge.grammar(), judge.findings())) {
    verdict.violated.insert(finding.id());
    verdict.reasons.push_back(fmt::format("{}: {}", finding.id(), finding.message));
  }
  return verdict;
}

}  // namespace pg
