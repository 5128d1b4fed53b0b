#pragma once

#include <optional>
#include <vector>

#include "analysis/audit/suspects.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "grammar/survey.hpp"

namespace pg {

/// All that an audit reads.
struct AuditedInput {
  AnnotatedCorpus corpus;
  std::vector<AuditedViolation> violations;
  std::vector<Fingerprint> fingerprints;  ///< of the audited trees, which come first
  std::uint64_t trees = 0;                ///< that are audited
};

struct AuditSources {
  const Corpus& corpus;
  const std::vector<std::string>& like;
  const Grammar* grammar = nullptr;
  bool is_recorded = false;  ///< whether a baseline needs fingerprints and sites
};

/// Throws Error if there is too little to learn from, unless nothing could be read at all.
AuditedInput read_for_audit(const AuditSources& sources, const DiagnosticSink& report,
                            const std::function<void(std::uint64_t trees)>& progress);

}  // namespace pg
