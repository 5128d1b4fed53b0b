#pragma once

#include "judge/corpus_run.hpp"
#include "judge/scorer.hpp"
#include "judge/survey.hpp"

namespace pg {

/// One grammar's part in a run over a corpus, which the workers share.
struct Judging {
  explicit Judging(const Grammar& judged_by) : grammar(judged_by), compiled(judged_by) {}

  const Grammar& grammar;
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

  const Grammar& grammar() const { return judging_.grammar; }
  Scorer& scorer() { return scorer_; }

 private:
  Judging& judging_;
  Scorer scorer_;
  Survey survey_;
};

}  // namespace pg
