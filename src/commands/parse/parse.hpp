// `parse` and `pairs`. Where they parse, a job's treebanks are files of lines.

#pragma once

#include "commands/job.hpp"
#include "commands/parse/parsing.hpp"

namespace pg {

/// The request must be complete.
ExitCode parse_sentences(const Parsing& parsing, ParseRequest request, Job& job);

ExitCode judge_pairs(const Parsing& parsing, OutputFormat format, double timeout, Job& job);

/// The job has two treebanks: that of the good trees, and that of the bad.
ExitCode judge_tree_pairs(const Grammar& grammar, OutputFormat format, Job& job);

}  // namespace pg
