#pragma once

#include <deque>
#include <map>
#include <vector>

#include "properties/judge/matches.hpp"

namespace pg {

/// Which daughters agree, found without trying every pair.
///
/// Each daughter binds every variable to the atoms that its own occurrences share, and a B's
/// binding takes in the mother's. Two daughters agree when their bindings share an atom for each
/// variable. So counting is a join: split both sides by their value for one variable, and go on to
/// the next variable with only the parts that share an atom.
class Agreement {
 public:
  explicit Agreement(const Matches& matches);

  /// The pairs of a B and another daughter that is C, whose equations hold.
  std::uint64_t count_agreeing() const;

  /// The daughters that are C and do not agree with daughter i as B, in order. They may include i.
  const std::vector<std::uint32_t>& clashing_with(std::uint32_t i);

 private:
  /// By variable; null where any atom will do.
  using Bound = std::vector<const BitSet*>;
  using Side = std::vector<const Bound*>;

  struct ByValue {
    bool operator()(const BitSet* left, const BitSet* right) const;
    bool operator()(const Bound& left, const Bound& right) const;
  };

  Bound bind(std::span<const Binding> bindings, Bound bound);
  std::uint64_t count_join(const Side& left, const Side& right, std::size_t variable) const;

  const Matches& matches_;
  std::deque<BitSet> narrowed_;
  std::vector<Bound> first_;
  std::vector<Bound> second_;
  std::map<Bound, std::vector<std::uint32_t>, ByValue> clashes_;
};

/// As Agreement::count_agreeing, but a few pairs are simply tried.
std::uint64_t count_agreeing(const Matches& matches);

/// The pertinent instances of an agreement in which some variable has two values to compare.
std::uint64_t count_tested(const Matches& matches);

}  // namespace pg
