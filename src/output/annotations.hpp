#pragma once

#include <string>
#include <vector>

#include "analysis/rank/review.hpp"
#include "output/json.hpp"

namespace pg {

/// In a dependency tree, which an annotator looks up by its id, that comes before the message.
std::string message_in_sentence(const TreeLocation& place, const WordedFinding& finding);

Json json_of(const TreeLocation& place);

/// A finding or an error in the input, as code-review services take it.
struct Annotation {
  static Annotation of(const TreeLocation& place, const WordedFinding& finding);
  static Annotation of(const Diagnostic& error);

  std::string_view file;
  Position position;
  std::string_view id;
  std::string message;
  Severity severity = Severity::error;
};

/// A workflow command of GitHub Actions, which shows the message on the line of the file.
std::string github_command(const Annotation& annotation,
                           const std::vector<std::string>& remarks = {});

/// A remark on the run.
std::string github_notice(std::string_view message);

Json sarif_result(const Annotation& annotation);
Json sarif_result(const ReviewEntry& entry);

struct SarifRun {
  const Grammar* grammar = nullptr;
  std::string_view version;
  bool all_input_was_read = true;
  const Constraint* further = nullptr;  ///< that results may name besides the grammar's
  bool has_input_errors = false;        ///< among the results
  std::vector<std::string> notes = {};
};

/// A SARIF 2.1.0 log of these results.
std::string sarif_log(const SarifRun& run, const std::vector<std::string>& results);

}  // namespace pg
