#pragma once

#include <string>

#include "rank/review.hpp"

namespace pg {

// Findings as code-review services take them.

/// A workflow command of GitHub Actions, which shows the message on the line of the file.
void append_github_annotation(std::string& out, const Whereabouts& place, const Finding& finding,
                              const std::vector<std::string>& remarks = {});

/// A SARIF 2.1.0 log is its opening, the results, and its closing.
std::string sarif_opening(const Grammar& grammar, std::string_view version);
std::string sarif_closing(bool all_input_was_read);

/// It starts with a comma, which the first result of a log must lose.
void append_sarif_result(std::string& out, const Whereabouts& place, const Finding& finding);
void append_sarif_result(std::string& out, const ReviewEntry& entry);

}  // namespace pg
