// `parse` and `pairs`. A job's treebanks are here files of lines.

#pragma once

#include "commands/job.hpp"
#include "commands/parse/parsing.hpp"

namespace pg {

/// The request must be complete.
ExitCode parse_sentences(const Parsing& parsing, ParseRequest request, Job& job);

ExitCode judge_pairs(const Parsing& parsing, OutputFormat format, double timeout, Job& job);

}  // namespace pg
