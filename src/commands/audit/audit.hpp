#pragma once

#include <optional>
#include <string>

#include "commands/job.hpp"
#include "output/finding_printer.hpp"

namespace pg {

constexpr std::uint64_t default_audit_entries = 50;

struct AuditSettings {
  const Grammar* grammar = nullptr;
  std::uint64_t top = default_audit_entries;
  bool is_grouped = false;
  FindingFormat format = FindingFormat::text;
  std::optional<std::string> baseline = {};
  std::optional<std::string> new_baseline = {};  ///< to write, in place of the entries
  std::string_view version = {};                 ///< of propgram, for SARIF
};

/// Every treebank has some unusual annotations, so the exit code is 1 only for entries that a
/// baseline lacks.
ExitCode audit(const AuditSettings& settings, Job& job);

/// For a library: the rows as JSON Lines.
std::string audit_rows(const AuditSettings& settings, const JobSettings& job,
                       const DiagnosticSink& report);

}  // namespace pg
