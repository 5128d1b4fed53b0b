#pragma once

#include "properties/judge/scorer.hpp"
#include "properties/judge/survey.hpp"
#include "treebank/corpus_run.hpp"

namespace pg {

/// One grammar's part in a run over a corpus, which the workers share.
struct Judging {
  explicit Judging(const PropertyGrammar& judged_by) : grammar(judged_by), compiled(judged_by) {}

  const PropertyGrammar& grammar;
  const CompiledGrammar compiled;
  Survey survey;  ///< of the committed trees
};

/// One worker's view of a Judging: it scores trees, and surveys them on the way.
class Judge {
 public:
  explicit Judge(Judging& judging) : judging_(judging), scorer_(judging.compiled) {}

  const Verdict& score(const Sentence& sentence) {
    const Verdict& verdict = scorer_.score(sentence.tree);
    survey_.observe(sentence, scorer_);
    return verdict;
  }

  /// Call from TreeWorker::commit.
  void commit() { judging_.survey.take_from(survey_); }

  const PropertyGrammar& grammar() const { return judging_.grammar; }
  Scorer& scorer() { return scorer_; }

 private:
  Judging& judging_;
  Scorer scorer_;
  Survey survey_;
};

}  // namespace pg
