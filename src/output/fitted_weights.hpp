#pragma once

#include <string>
#include <vector>

#include "analysis/fit/fitting.hpp"
#include "grammar/grammar.hpp"
#include "output/rows.hpp"

namespace pg::fit {

/// What `fit` says. The properties of the fit are the grammar's groups.
struct FittedGrammar {
  /// How well the weights predict, and which properties the data leaves open.
  std::vector<std::string> remarks() const;

  /// A grammar that includes the old one under this name, and sets its weights.
  std::string text(const std::string& included) const;

  std::string rows(OutputFormat format) const;

  const Grammar& grammar;
  const Observations& observations;
  const Fit& fit;
};

}  // namespace pg::fit
