#pragma once

#include <string>
#include <vector>

#include "commands/job.hpp"
#include "output/rows.hpp"

namespace pg {

struct ExplainSettings {
  OutputFormat format = OutputFormat::text;
  Selection selection = Selection::violated;
  std::uint64_t limit = default_instance_limit;
  std::vector<std::string> ids = {};
  bool only_violating = false;
};

void explain_trees(const Grammar& grammar, const ExplainSettings& settings, Job& job);

}  // namespace pg
