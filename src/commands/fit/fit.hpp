#pragma once

#include <optional>
#include <string>

#include "commands/job.hpp"

namespace pg::fit {

struct Settings {
  std::optional<std::string> ratings = {};  ///< without them, the job's two treebanks are pairs
  std::optional<std::string> plot = {};
  OutputFormat format = OutputFormat::text;
};

ExitCode fit_grammar(const Grammar& grammar, const Settings& settings, Job& job);

}  // namespace pg::fit
