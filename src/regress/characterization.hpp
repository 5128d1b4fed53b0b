#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "judge/finding.hpp"
#include "regress/pairing.hpp"

namespace pg {

/// Where an instance is, in terms that hold for any version of a grammar.
struct Site {
  std::vector<std::uint32_t> node;
  std::uint32_t i = 0;
  std::uint32_t j = 0;

  /// Stands for a property's instances past the limit of a listing. No node has this address.
  static Site unlisted() { return {{0}}; }

  friend bool operator==(const Site&, const Site&) = default;
  friend bool operator<(const Site& left, const Site& right) {
    return std::tie(left.node, left.i, left.j) < std::tie(right.node, right.i, right.j);
  }
};

/// What a grammar says of a tree, in a form that outlasts both.
struct Characterization {
  struct Item {
    std::size_t property = 0;  ///< an index into the grammar's signatures
    Site site;
    std::uint64_t count = 1;  ///< more only for the unlisted
    std::string message = {};
  };

  Counts counts;
  std::vector<Item> violations;  ///< with the inadmissible leaves

  bool is_strong_model() const { return violations.empty(); }
  std::uint64_t count_violations() const;
};

/// Of the tree that `scorer` has just scored, and its findings at the default limit. The
/// violations start with those, in their order.
Characterization characterize(const Grammar& grammar, const Scorer& scorer,
                              const std::vector<Finding>& findings);

enum class Messages { wanted, not_wanted };

/// The same, for a caller who has no other use for the findings.
Characterization characterize(const Grammar& grammar, Scorer& scorer, Messages messages);

/// By pair of properties and site, how many violations were gained, or lost if negative. Empty
/// where the tree has not changed.
using Difference = std::map<std::pair<std::size_t, Site>, std::int64_t>;

Difference difference(const Pairing& pairing, const Characterization& before,
                      const Characterization& after);

}  // namespace pg
