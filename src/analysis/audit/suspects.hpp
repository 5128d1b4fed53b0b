#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grammar/constraint.hpp"
#include "likelihood/layer_model.hpp"

namespace pg {

/// With fewer words than this, nothing is usual yet.
constexpr std::size_t fewest_words_to_audit = 500;

/// Past this many, the models learn from a sample of the trees.
constexpr std::size_t most_words_to_learn = 500'000;

/// A grammar's finding in an AnnotatedCorpus.
struct AuditedViolation {
  const Constraint* constraint = nullptr;
  std::string message;
  std::vector<AnnotatedCorpus::Index> nodes;  ///< that it is about, of which there is one or more
  std::string site = {};                      ///< for a baseline
};

/// Another value for a slot.
struct Suggestion {
  AnnotationSlot slot;
  std::uint32_t value = 0;
  float confidence = 0;
  bool is_likelier = false;  ///< than the annotated value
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
