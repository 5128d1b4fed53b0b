#include "commands/pair_judge.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "output/messages.hpp"
#include "properties/grammar/weights.hpp"

namespace pg {

PairVerdict judge_pair(const MinimalPair& pair, const SentenceJudge& judge) {
  PairVerdict verdict;
  const auto judge_cell = [&](const PairCell& cell) {
    return judge(cell.text, [&](Remark remark) {
      remark.offset = offset_as_written(pair.row.text, cell.offset, cell.text, remark.offset);
      verdict.diagnostics.push_back(pair.row.locate(remark));
    });
  };
  if (pair.fault) {
    verdict.diagnostics.push_back(pair.row.locate(*pair.fault));
  } else {
    verdict.good = judge_cell(pair.good);
    verdict.bad = judge_cell(pair.bad);
  }
  return verdict;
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
  return judge_pair(pair, [this](const std::string& text, const RemarkSink& report) {
    return judge(text, report);
  });
}

std::optional<SentenceVerdict> PairJudge::judge(const std::string& text, const RemarkSink& report) {
  const ReadWords read = words_.read(text);
  std::ranges::for_each(read.remarks, report);
  if (!read.lattice) {
    return std::nullopt;
  }
  const ParseResult result = parser_.parse(*read.lattice, settings_);
  if (result.status != SearchStatus::optimal) {
    report(
        {.size = text.size(),
         .message = "this sentence cannot be judged: " + why_no_best_tree(result, *read.lattice)});
    return std::nullopt;
  }
  const double weight = scorer_.score(result.trees.front().tree).weights.violated;
  SentenceVerdict verdict{violations_of(scorer_, weights_), weight, {}};
  if (weight > 0) {
    for (const WordedFinding& finding : describe(scorer_.grammar(), scorer_.findings())) {
      verdict.reasons.push_back(fmt::format("{}: {}", finding.id(), finding.message));
    }
  }
  return verdict;
}

}  // namespace pg
