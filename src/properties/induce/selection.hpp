#pragma once

#include <vector>

#include "properties/induce/structure.hpp"

namespace pg::induce {

/// Adds rules to a structure, and keeps track of the faults that they let through.
class Selection {
 public:
  /// The structure must have its table of terms.
  Selection(const Evidence& evidence, Structure& structure);

  const Evidence& evidence() const { return evidence_; }
  const TermTable& table() const { return structure_.table; }
  const std::vector<const Phrase*>& uncaught() const { return uncaught_; }

  /// Those that a rule may speak of.
  TermSet terms() const { return terms_; }
  TermSet dependents() const { return terms_ & ~table().heads; }

  /// No later rule is to speak of a daughter that the constituencies do not allow.
  void keep_to_allowed_terms();

  /// Best called late, when most of the faults are gone.
  void start_tallies();
  const Tally& sound() const { return sound_; }
  const Tally& faulty() const { return faulty_; }  ///< of the uncaught ones

  /// Takes the rule if it meets the thresholds and leaves models, and says whether it did.
  bool adopt(const Rule& rule);

  /// Takes a rule as an optional one, unless that would make any rule redundant.
  void offer(const Rule& rule, std::uint64_t novelty = 0);

  /// With the linearities so far, some daughters would then have no possible order.
  bool closes_cycle(const Rule& rule) const;

  void drop_what_has_no_witness();
  void list_models();

 private:
  bool fails(const Rule& rule, const Phrase& phrase) const {
    return outcome_of(rule, phrase, evidence_.training.stats) == Outcome::fails;
  }

  bool is_model(const Phrase& phrase) const;

  /// Under a high tolerance, rules that each hold of some phrases may together hold of none.
  bool has_model_of_each_construction() const;

  /// A fault that one property alone catches proves that the others do not imply it.
  bool has_witness(const SupportedRule& one) const;

  const Evidence& evidence_;
  Structure& structure_;
  TermSet terms_;
  std::vector<const Phrase*> uncaught_;
  Tally sound_;
  Tally faulty_;
  bool is_tallying_ = false;
};

// The properties that two daughters break together, which the tallies are enough to choose.

void learn_uniqueness(Selection& selection);

/// `kind` is linearity or exclusion.
void learn_pairs(Kind kind, Selection& selection);

/// Offers each uniqueness and linearity that holds widely as an optional rule.
void offer_optional_pairs(Selection& selection);

}  // namespace pg::induce
