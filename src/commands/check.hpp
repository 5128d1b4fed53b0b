#pragma once

#include <optional>
#include <string>

#include "commands/job.hpp"
#include "output/finding_printer.hpp"

namespace pg {

struct CheckSettings {
  FindingFormat format = FindingFormat::text;
  Arrangement arrangement = {};
  std::uint64_t limit = default_instance_limit;
  std::optional<std::string> baseline = {};
  std::optional<std::string> new_baseline = {};  ///< to write, in place of the findings
  bool is_selection = false;                     ///< whether --only or --skip is given
  bool has_only = false;  ///< whether --only is, which asks for all the findings of a property
  Severity fail_on = Severity::error;  ///< the least that makes the exit code 1
  std::string_view version = {};       ///< of propgram, for SARIF
};

ExitCode check(const Grammar& grammar, const CheckSettings& settings, Job& job);

}  // namespace pg
