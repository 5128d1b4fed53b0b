#pragma once

// What `report` and `diff --format html` share.

#include "commands/report/report.hpp"
#include "frontends/cli/job.hpp"

namespace pg::cli {

constexpr Option limit_option{"limit", '\0', "N", "the page holds the N worst trees (5000)"};

std::size_t limit_of(const Arguments& arguments);

/// Reads the job's treebanks, and writes the page unless nothing could be read.
void write_report(report::Report& report, Job& job, const Arguments& arguments, Console& console);

}  // namespace pg::cli
