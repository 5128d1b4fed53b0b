#pragma once

#include <utility>

#include "frontends/python/core/spares.hpp"
#include "grammar/judge.hpp"

namespace pg::python {

/// A grammar, ready for any number of threads to judge by.
struct HeldGrammar {
  explicit HeldGrammar(std::unique_ptr<Grammar> read) : grammar(std::move(read)) {}

  /// Returns `work(judge)`.
  template <class Work>
  auto with_judge(Work work) const {
    return judges_.use(work, [this] { return grammar->make_judge(); });
  }

  const std::unique_ptr<const Grammar> grammar;

 private:
  mutable Spares<Judge> judges_;
};

}  // namespace pg::python
