#include "parse/pair_judge.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grammar/weights.hpp"
#include "judge/finding.hpp"
#include "judge/listing.hpp"

namespace pg {

PairOutcome PairVerdict::outcome() const {
  if (!good || !bad) {
    return PairOutcome::error;
  }
  if (good->violations.weight == bad->violations.weight) {
    return PairOutcome::tie;
  }
  return good->violations.weight < bad->violations.weight ? PairOutcome::right : PairOutcome::wrong;
}

PairJudge::PairJudge(const CompiledGrammar& compiled, const WordReader& words,
                     ParseSettings settings)
    : grammar_(compiled.grammar()),
      words_(words),
      settings_(std::move(settings)),
      weights_(whole_weights(grammar_)),
      parser_(compiled),
      scorer_(compiled) {}

PairVerdict PairJudge::judge(const MinimalPair& pair) {
  PairVerdict verdict;
  if (pair.fault) {
    verdict.diagnostics.push_back(pair.row.locate(*pair.fault));
  } else {
    verdict.good = judge(pair.row, pair.good, verdict.diagnostics);
    verdict.bad = judge(pair.row, pair.bad, verdict.diagnostics);
  }
  return verdict;
}

std::optional<SentenceVerdict> PairJudge::judge(const SourceLine& row, const PairCell& sentence,
                                                std::vector<Diagnostic>& diagnostics) {
  const auto report = [&](Remark remark) {
    remark.offset = offset_as_written(row.text, sentence.offset, sentence.text, remark.offset);
    diagnostics.push_back(row.locate(remark));
  };
  const ReadWords read = words_.read(sentence.text);
  std::ranges::for_each(read.remarks, report);
  if (!read.lattice) {
    return std::nullopt;
  }
  const ParseResult result = parser_.parse(*read.lattice, settings_);
  if (result.status != SearchStatus::optimal) {
    report(
        {.size = sentence.text.size(),
         .message = "this sentence cannot be judged: " + why_no_best_tree(result, *read.lattice)});
    return std::nullopt;
  }
  const double weight = scorer_.score(result.trees.front().tree).weights.violated;
  SentenceVerdict verdict{violations_of(grammar_, weights_, scorer_), weight, {}};
  if (weight > 0) {
    for (const Finding& finding : describe(grammar_, scorer_.findings(default_instance_limit))) {
      verdict.reasons.push_back(fmt::format("{}: {}", finding.id(), finding.message));
    }
  }
  return verdict;
}

}  // namespace pg
