#pragma once

#include <utility>

#include "frontends/python/core/spares.hpp"
#include "properties/judge/scorer.hpp"

namespace pg::python {

/// A grammar, ready for any number of threads to judge by.
struct HeldGrammar {
  explicit HeldGrammar(Grammar read) : grammar(std::move(read)), compiled(grammar) {}

  /// Returns `work(scorer)`.
  template <class Work>
  auto with_scorer(Work work) const {
    return scorers_.use(work, compiled);
  }

  const Grammar grammar;
  const CompiledGrammar compiled;

 private:
  mutable Spares<Scorer> scorers_;
};

}  // namespace pg::python
