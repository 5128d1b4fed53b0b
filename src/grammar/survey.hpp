#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "grammar/judge.hpp"
#include "treebank/inputs.hpp"
#include "treebank/kept_tree.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Watches for signs that a grammar and a treebank do not speak of the same things, since their
/// verdicts would then look fine and mean nothing.
class Survey {
 public:
  explicit Survey(const Grammar& grammar) : grammar_(grammar) {}

  const Grammar& grammar() const { return grammar_; }

  /// `judge` has just scored the sentence's tree.
  void observe(const Sentence& sentence, const Judge& judge);

  /// Moves in what a survey of the trees that come next has seen.
  void take_from(Survey& next);

  void note_uses(std::span<const ConstraintUse> uses);

  std::vector<Diagnostic> warnings(const Corpus& corpus) const;

  const Observations& observed() const { return observed_; }
  std::vector<Diagnostic> dead_rules(const Corpus& corpus) const;

 private:
  struct StrayUse {
    std::uint64_t count = 0;
    std::string file;
    Position first;
    Place domain;
  };

  const Grammar& grammar_;
  std::map<std::pair<std::string, std::string>, StrayUse> strays_;  ///< by feature and atom
  std::uint64_t other_strays_ = 0;
  Observations observed_;
  std::set<std::size_t> matched_;  ///< treebanks that the grammar has something to say about
  std::map<std::size_t, std::map<std::string, std::uint64_t>> categories_;  ///< of the others
};

/// One thread's judge in a run over a corpus. It surveys the trees that it scores.
class CorpusJudge {
 public:
  /// The threads share `survey`.
  explicit CorpusJudge(Survey& survey)
      : survey_(survey),
        own_(survey.grammar()),
        judge_(survey.grammar().make_judge()),
        reader_(survey.grammar().annotations()) {}

  /// The judge's tree is another than the sentence's if that was read for another grammar.
  const Verdict& score(const Sentence& given) {
    const Sentence sentence = reader_.with_annotations(given);
    const Verdict& verdict = judge_->score(sentence.tree);
    own_.observe(sentence, *judge_);
    return verdict;
  }

  /// Call from TreeWorker::commit.
  void commit() {
    survey_.take_from(own_);
    survey_.note_uses(judge_->uses());
  }

  Judge& judge() const { return *judge_; }

 private:
  Survey& survey_;
  Survey own_;
  std::unique_ptr<Judge> judge_;
  KeptTreeReader reader_;
};

}  // namespace pg
