#pragma once

#include "commands/diff/grammar_versions.hpp"
#include "commands/job.hpp"
#include "output/rows.hpp"
#include "properties/prove/bounds.hpp"

namespace pg {

ExitCode diff_on_treebanks(const GrammarVersions& versions, OutputFormat format, bool shows_all,
                           Job& job);

/// With no treebank: whether one version accepts a tree that the other rejects. Throws Error for
/// rules, and in a build without Z3.
ExitCode diff_by_proof(const GrammarVersions& versions, OutputFormat format,
                       const ProofBounds& bounds, Job& job);

/// Warns where either version does not fit the treebanks. What both would say is said once.
void warn_of_misfits(const Survey& before, const Survey& after, Job& job);

}  // namespace pg
