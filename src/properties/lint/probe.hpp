#pragma once

#include <memory>
#include <set>
#include <string>

#include "properties/judge/judging.hpp"
#include "properties/lint/usage.hpp"

namespace pg::lint {

/// Measures a grammar's usage in a run over a corpus. It judges by a copy of the grammar that is
/// altered to tell more, so that the scorer needs no slower path for lint's sake.
class Probe {
 public:
  explicit Probe(const PropertyGrammar& grammar);

  const Judging& judging() const { return judging_; }
  std::unique_ptr<TreeWorker> make_worker();

  /// Of the committed trees.
  const Usage& usage() const { return usage_; }

 private:
  class Worker;

  const PropertyGrammar& grammar_;
  PropertyGrammar altered_;
  Judging judging_;
  std::set<std::string> named_categories_;
  bool maps_read_words_ = false;
  Usage usage_;
};

}  // namespace pg::lint
