#pragma once

// The violations of properties/judge/instances.hpp, for one mother whose label and daughters are
// open. A repair also moves daughters between mothers, and so has its own form of them in
// repair_encoding/instances.hpp.

#include <optional>
#include <vector>

#include "properties/encoding/preparation.hpp"

namespace pg::sat {

/// The labels are those that are judged, after `projected` or a choice of reading, and must outlive
/// it. A leaf is a local tree with no daughter.
class SymbolicLocalTree {
 public:
  SymbolicLocalTree(const PropertyGrammar& grammar, const SymbolicLabel& mother,
                    std::vector<PossibleDaughter> daughters);

  /// One for each instance that can be violated.
  Formulas violations(const Property& property);

  /// Whether the mother matches the construction.
  Formula is_subject_to(std::size_t construction);

 private:
  Formulas daughters_matching(const Pattern& pattern) const;
  Formulas faults_of_daughters(const Property& property) const;
  Formulas faults_of_pairs(const Property& property, const Formulas& b, const Formulas& c) const;

  const PropertyGrammar& grammar_;
  const SymbolicLabel& mother_;
  std::vector<PossibleDaughter> daughters_;
  std::vector<std::optional<Formula>> subject_to_;
};

}  // namespace pg::sat
