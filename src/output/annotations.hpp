#pragma once

#include <string>
#include <vector>

#include "analysis/rank/review.hpp"

namespace pg {

// Findings as code-review services take them. Each entry is one line.

/// A workflow command of GitHub Actions, which shows the message on the line of the file.
void append_github_annotation(std::string& out, const TreeLocation& place,
                              const WordedFinding& finding,
                              const std::vector<std::string>& remarks = {});
void append_github_annotation(std::string& out, const Diagnostic& error);

/// A remark on the run, which does not count towards GitHub's limit on errors.
std::string github_notice(std::string_view message);

void append_sarif_result(std::string& out, const TreeLocation& place, const WordedFinding& finding);
void append_sarif_result(std::string& out, const ReviewEntry& entry);
void append_sarif_result(std::string& out, const Diagnostic& error);

struct SarifRun {
  const Grammar& grammar;
  std::string_view version;
  bool has_input_errors = false;  ///< among the results
  bool all_input_was_read = true;
  std::vector<std::string> notes = {};
};

/// A SARIF 2.1.0 log of these lines of results.
std::string sarif_log(const SarifRun& run, std::string_view results);

}  // namespace pg
