#pragma once

// The instances of judge/instances.hpp, for a mother whose label and daughters are open.

#include <functional>
#include <optional>
#include <vector>

#include "judge/instances.hpp"
#include "solver/z3/preparation.hpp"

namespace pg::sat {

/// At most one of the two holds, and neither where the instance is absent or not pertinent.
struct SymbolicInstance {
  Daughters daughters;  ///< among the possible daughters, from 1
  Formula satisfied;
  Formula violated;
};

/// The labels are those that are judged, after `projected` or `look_up`, and must outlive it. A
/// leaf is a local tree with no daughter.
class SymbolicLocalTree {
 public:
  /// Whether one possible daughter precedes another, by their indices from 0. It must order those
  /// that are present.
  using Order = std::function<Formula(std::size_t, std::size_t)>;

  /// Nothing is pertinent unless the mother `exists`. The default order is that of the sequence.
  SymbolicLocalTree(const Grammar& grammar, Formula exists, const SymbolicLabel& mother,
                    std::vector<PossibleDaughter> daughters, Order before = {});

  /// Without those that are never pertinent.
  std::vector<SymbolicInstance> instances(const Property& property);

  /// The `violated` of those instances that can be. It is cheaper, for `exclusion` above all.
  Formulas violations(const Property& property);

  /// Whether the mother exists and matches the construction.
  Formula is_subject_to(std::size_t construction);

 private:
  enum class Wanted { both, violated };

  std::vector<SymbolicInstance> generate(const Property& property, Wanted wanted);
  Formulas daughters_matching(const Pattern& pattern) const;
  Formula precedes(std::size_t i, std::size_t j) const;

  const Grammar& grammar_;
  Formula exists_;
  const SymbolicLabel& mother_;
  std::vector<PossibleDaughter> daughters_;
  Order before_;
  std::vector<std::optional<Formula>> subject_to_;
};

}  // namespace pg::sat
