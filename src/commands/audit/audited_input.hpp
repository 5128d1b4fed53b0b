#pragma once

#include <optional>
#include <vector>

#include "analysis/audit/suspects.hpp"
#include "analysis/regress/characterization.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "grammar/survey.hpp"

namespace pg {

/// All that an audit reads.
struct AuditedInput {
  AnnotatedCorpus corpus;
  std::vector<AuditedViolation> violations;
  std::vector<Fingerprint> fingerprints;  ///< of the audited trees, which come first
  std::vector<KeptTree> kept;             ///< the same trees
  std::uint64_t trees = 0;                ///< that are audited
};

struct AuditSources {
  /// What is kept besides: fingerprints and sites for a baseline, and for a page the trees too.
  enum class Detail : std::uint8_t { none, records, trees };

  const Corpus& corpus;
  const std::vector<std::string>& like;
  const Grammar* grammar = nullptr;
  Detail detail = Detail::none;
};

/// Throws Error if there is too little to learn from, unless nothing could be read at all.
AuditedInput read_for_audit(const AuditSources& sources, const DiagnosticSink& report,
                            const std::function<void(std::uint64_t trees)>& progress);

/// The constraints of the grammar, if there is one, and then the one for suggestions.
std::vector<Constraint> constraints_of_audit(const Grammar* grammar);

/// What a baseline of those constraints knows a suspect by.
Characterization::Item record_of(const AnnotatedCorpus& corpus, const Suspect& suspect,
                                 const std::vector<Constraint>& constraints);

}  // namespace pg
