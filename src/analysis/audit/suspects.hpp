#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grammar/constraint.hpp"
#include "likelihood/layer_model.hpp"

namespace pg {

/// Another value for a slot.
struct Suggestion {
  AnnotationSlot slot;
  std::uint32_t value = 0;
  float confidence = 0;
  bool is_likelier = false;  ///< than the annotated value
  bool is_fix = false;       ///< a property names it, and no model
};

/// A grammar's finding in an AnnotatedCorpus.
struct AuditedViolation {
  const Constraint* constraint = nullptr;
  std::string message;
  std::vector<AnnotatedCorpus::Index> nodes;  ///< that it is about, of which there is one or more
  std::string site = {};                      ///< for a baseline
  std::optional<Suggestion> fix = {};
};

/// A node whose annotation may be wrong. It has a suggestion, a violation or both.
struct Suspect {
  AnnotatedCorpus::Index node = 0;
  float score = 0;
  std::optional<Suggestion> suggestion = {};
  const AuditedViolation* violation = nullptr;
};

/// The likeliest errors first, for any number of threads. `progress` gets the number of layers
/// done.
std::vector<Suspect> rank_suspects(const AnnotatedCorpus& corpus,
                                   const std::vector<AuditedViolation>& violations,
                                   unsigned threads,
                                   const std::function<void(std::uint64_t)>& progress);

/// Suspects that one decision would settle: the same word or category, with the same change.
/// The families are in the order of their first members.
std::vector<std::vector<Suspect>> group_suspects(const AnnotatedCorpus& corpus,
                                                 const std::vector<Suspect>& suspects);

}  // namespace pg
