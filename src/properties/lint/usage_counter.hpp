#pragma once

#include <memory>
#include <set>
#include <string>

#include "grammar/survey.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "properties/lint/usage.hpp"
#include "treebank/corpus_run.hpp"

namespace pg::lint {

/// Measures a grammar's usage in a run over a corpus. It judges by a copy of the grammar that is
/// altered to tell more, so that the scorer needs no slower path for lint's sake.
class UsageCounter {
 public:
  explicit UsageCounter(const PropertyGrammar& grammar);

  const Survey& survey() const { return survey_; }
  std::unique_ptr<TreeWorker> make_worker();

  /// Of the committed trees.
  const Usage& usage() {
    usage_.observed = survey_.observed();
    usage_.observed.uses.resize(grammar_.properties.size());
    return usage_;
  }

 private:
  class Worker;

  const PropertyGrammar& grammar_;
  PropertyGrammar instrumented_;
  CompiledGrammar compiled_;
  Survey survey_;
  std::set<std::string> named_categories_;
  bool maps_read_words_ = false;
  Usage usage_;
};

}  // namespace pg::lint
