#pragma once

#include <set>

#include "commands/job.hpp"
#include "output/rows.hpp"
#include "properties/lint/warning.hpp"
#include "properties/prove/bounds.hpp"

namespace pg {

struct LintSettings {
  OutputFormat format = OutputFormat::text;
  std::set<lint::Code> ignored = {};
  ProofBounds bounds = {};
};

/// The job need have no treebank.
ExitCode lint_grammar(const PropertyGrammar& grammar, const LintSettings& settings, Job& job);

}  // namespace pg
