#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/regress/pairing.hpp"
#include "analysis/worded_finding.hpp"
#include "grammar/judge.hpp"

namespace pg {

/// What a grammar says of a tree, in a form that outlasts both.
struct Characterization {
  struct Item {
    std::size_t property = 0;  ///< an index into the grammar's signatures
    std::string site;         ///< as Sites names it; empty for the instances past a listing's limit
    std::uint64_t count = 1;  ///< more only for those
    std::string address = {};  ///< "[NODE] [DAUGHTERS]"
    std::string message = {};
  };

  Counts counts;
  std::vector<Item> violations;  ///< with the inadmissible leaves
  bool has_sites = true;         ///< a recording of version 1 has only addresses

  bool is_strong_model() const { return violations.empty(); }
  std::uint64_t count_violations() const;
};

/// Of the tree that `judge` has just scored, and its findings at the default limit. The violations
/// start with those, in their order. They have addresses and messages only if `worded` is given.
Characterization characterize(const Judge& judge, const Findings& findings,
                              const std::vector<WordedFinding>& worded = {});

/// The same without messages, for a caller who has no other use for the findings.
Characterization characterize(Judge& judge);

/// The violations that only one of two characterizations has.
struct Difference {
  struct Surplus {
    std::size_t item = 0;  ///< an index into the violations of its side
    std::uint64_t count = 0;
  };

  std::vector<Surplus> lost;  ///< in the order of the violations
  std::vector<Surplus> gained;

  std::size_t size() const { return lost.size() + gained.size(); }
  bool empty() const { return size() == 0; }
};

Difference difference(const Pairing& pairing, const Characterization& before,
                      const Characterization& after);

/// The same for a sentence in which some word has changed, so that a repeated word may have another
/// number.
Difference difference_after_rewording(const Pairing& pairing, const Characterization& before,
                                      const Characterization& after);

}  // namespace pg
