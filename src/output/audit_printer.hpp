#pragma once

#include <span>

#include "analysis/audit/suspects.hpp"
#include "output/finding_printer.hpp"

namespace pg {

/// An entry of an audit's list.
struct AuditEntry {
  std::uint64_t rank = 0;         ///< from 1
  std::vector<Suspect> suspects;  ///< the first is shown; there are more only in a grouped list
};

/// What a suspect that violates no property is listed under, in annotations and baselines.
const Constraint& unusual_annotation();

/// `printer` must not have been opened. The caller closes it.
void print_audit(const AnnotatedCorpus& corpus, std::span<const AuditEntry> entries,
                 bool is_grouped, FindingPrinter& printer);

}  // namespace pg
