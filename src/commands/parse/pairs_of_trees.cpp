#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "commands/parse/parse.hpp"
#include "commands/parse/sentence_verdict.hpp"
#include "commands/tree_pairs.hpp"
#include "grammar/survey.hpp"
#include "model/node_names.hpp"
#include "model/unjudged_tree.hpp"
#include "output/pairs.hpp"

namespace pg {
namespace {

TableCell words_in(const Sentence* sentence) {
  const bool has_words = sentence != nullptr && !sentence->tree.empty();
  return {has_words ? words_of(sentence->tree, 0, SIZE_MAX) : ""};
}

std::optional<SentenceVerdict> verdict_on_tree(const Sentence* sentence, CorpusJudge& judge,
                                               Console& console) {
  if (sentence == nullptr) {
    return std::nullopt;
  }
  try {
    judge.score(*sentence);
  } catch (const UnjudgedTree& refusal) {
    console.report(sentence->locate(refusal));
    return std::nullopt;
  }
  return sentence_verdict_of(judge.judge());
}

}  // namespace

ExitCode judge_tree_pairs(const Grammar& grammar, OutputFormat format, Job& job) {
  Results& results = job.results();
  Survey survey(grammar);
  CorpusJudge judge(survey);
  PairAccuracy accuracy;
  // The header waits for a row, so that it does not stand over an error alone.
  std::string header = pair_header(format);
  const auto visit = [&](const TreePair& trees) {
    const MinimalPair pair{
        {trees.file, trees.line, {}}, trees.set, words_in(trees.good), words_in(trees.bad)};
    const PairVerdict verdict{verdict_on_tree(trees.good, judge, job.console()),
                              verdict_on_tree(trees.bad, judge, job.console()),
                              {}};
    accuracy.add(pair.set, verdict.outcome());
    results.write(std::exchange(header, {}) + render_pair(pair, verdict, format, results.style()));
  };
  for_each_tree_pair(job, FeatureFilter::everything(grammar.annotations()), visit);
  if (format == OutputFormat::text) {
    results.write(accuracy.render(results.style()));
  }
  judge.commit();
  job.warn_of_misfits(survey);
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace pg
