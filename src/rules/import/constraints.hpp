#pragma once

// The properties of one category, as far as they speak of its daughters' sorts.
//
// Obligations and requirements can only be broken by too few daughters, and the other kinds by too
// many. So a search for a phrase adds a daughter only where one is missing, and needs no solver.

#include <bitset>
#include <optional>
#include <vector>

namespace pg::importing {

/// The daughters of a category are numbered, and are its terms.
using Term = std::size_t;
constexpr std::size_t most_terms = 256;
using TermSet = std::bitset<most_terms>;
using Sequence = std::vector<Term>;

TermSet terms_of(const Sequence& sequence);
Sequence members_of(const TermSet& terms);

/// A requirement, or without a trigger an obligation.
struct Demand {
  std::optional<Term> trigger;
  TermSet wanted;
};

struct Constraints {
  explicit Constraints(std::size_t size = 0) : excluded(size), later(size) {}

  std::size_t size() const { return later.size(); }
  void set_exclusion(Term one, Term other, bool holds);

  TermSet unique;
  std::vector<TermSet> excluded;  ///< by term
  std::vector<TermSet> later;     ///< by term, those that it precedes
  std::vector<Demand> demands;
};

enum class Answer { no, yes, undecided };

/// Whether a phrase of at most `most` terms, with those `present` and none `absent`, can meet the
/// constraints. It gives up after a fixed number of steps.
Answer has_model(const Constraints& constraints, const TermSet& present, const TermSet& absent,
                 std::size_t most = most_terms);

/// The minimal sets that meet every set of the family. Where there are more than `most`, only the
/// smallest.
std::vector<TermSet> hitting_sets(std::vector<TermSet> family, std::size_t most);

}  // namespace pg::importing
