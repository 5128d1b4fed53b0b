#pragma once

#include "commands/report/report.hpp"

namespace pg::report {

/// The work of `report --audit`. The grammar may be null.
ExitCode write_audit_page(const Grammar* grammar, const Settings& settings, Job& job);

}  // namespace pg::report
