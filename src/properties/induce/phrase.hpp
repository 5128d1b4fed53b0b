#pragma once

// Phrases and properties in the form in which they are learnt: a pattern is a set of at most 64
// terms, and a daughter is the set of terms that she matches.

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "grammar/verdict.hpp"
#include "properties/grammar/kind.hpp"
#include "properties/induce/classes.hpp"

namespace pg::induce {

using TermSet = std::uint64_t;

constexpr std::size_t term_count = 64;

/// The last two terms are the patterns of a construction's two constituencies.
constexpr std::size_t most_simple_terms = term_count - 2;

constexpr TermSet only(std::size_t term) {
  return TermSet{1} << term;
}

constexpr TermSet allowed_category = only(most_simple_terms);
constexpr TermSet allowed_function = only(most_simple_terms + 1);
constexpr TermSet simple_terms = allowed_category - 1;

template <class Visit>
void for_each_term(TermSet terms, Visit visit) {
  for (; terms != 0; terms &= terms - 1) {
    visit(static_cast<std::size_t>(std::countr_zero(terms)));
  }
}

struct Daughter {
  ClassId category = 0;
  TagSetId tags = 0;
  TermSet terms = 0;
};

struct Phrase {
  double count = 0;  ///< how many phrases it stands for
  TagSetId tags = 0;
  std::vector<Daughter> daughters;
  TermSet terms = 0;  ///< those that some daughter matches
};

struct Rule {
  Kind kind = Kind::obligation;
  TermSet first = 0;
  TermSet second = 0;
  std::optional<TagId> mother_tag = {};  ///< narrows the construction
};

enum class Outcome { untested, holds, fails };

/// A phrase tests a property if it has daughters that the property is about.
Outcome outcome_of(const Rule& rule, const Phrase& phrase, const Statistics& stats);

/// The phrases that test a rule, and those among them in which it fails.
Counts support_of(const Rule& rule, const std::vector<Phrase>& phrases, const Statistics& stats);

/// How many phrases have each term, and each pair of terms.
class Tally {
 public:
  /// `sign` is -1 to take a phrase out again.
  void add(const Phrase& phrase, double sign = 1);

  double with(std::size_t term) const { return with_[term]; }

  /// With two different daughters that match the terms; they may be the same term.
  double with_both(std::size_t one, std::size_t other) const { return both_[at(one, other)]; }
  double with_order(std::size_t earlier, std::size_t later) const {
    return order_[at(earlier, later)];
  }

 private:
  static std::size_t at(std::size_t row, std::size_t column) { return row * term_count + column; }

  std::vector<double> with_ = std::vector<double>(term_count);
  std::vector<double> both_ = std::vector<double>(term_count * term_count);
  std::vector<double> order_ = std::vector<double>(term_count * term_count);
};

}  // namespace pg::induce
