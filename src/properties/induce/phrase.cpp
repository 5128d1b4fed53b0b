#include "properties/induce/phrase.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace pg::induce {
namespace {

template <Kind Of>
bool has_violated_pair(const Phrase& phrase, TermSet first, TermSet last) {
  constexpr KindInfo kind = info(Of);
  TermSet earlier = phrase.daughters.front().terms;
  for (const Daughter& daughter : std::span(phrase.daughters).subspan(1)) {
    if (kind.is_violated((earlier & first) != 0, (daughter.terms & last) != 0, true) ||
        kind.is_violated((daughter.terms & first) != 0, (earlier & last) != 0, false)) {
      return true;
    }
    earlier |= daughter.terms;
  }
  return false;
}

template <Kind Of>
bool has_violation(const Phrase& phrase, TermSet first, TermSet last) {
  constexpr KindInfo kind = info(Of);
  const bool has_c = (phrase.terms & last) != 0;
  if (kind.scope == Scope::pair) {
    return kind.is_violated((phrase.terms & first) != 0, has_c, false) &&
           phrase.daughters.size() > 1 && has_violated_pair<Of>(phrase, first, last);
  }
  const auto is_c = [&](const Daughter& daughter) {
    return (daughter.terms & last) != 0;
  };
  const bool is_in_range = kind.range.contains(
      kind.range.saturation() > 1 ? std::ranges::count_if(phrase.daughters, is_c) : int{has_c});
  if (kind.test == Test::count && is_in_range) {
    return false;
  }
  return kind.scope == Scope::node ||
         std::ranges::any_of(phrase.daughters, [&](const Daughter& daughter) {
           return info(Of).is_violated((daughter.terms & first) != 0, is_c(daughter), false);
         });
}

template <Kind Of>
Outcome outcome_for(const Rule& rule, const Phrase& phrase) {
  constexpr KindInfo kind = info(Of);
  const TermSet last = kind.symbol.empty() ? rule.first : rule.second;
  const bool has_b = (phrase.terms & rule.first) != 0;
  const bool has_c = (phrase.terms & last) != 0;
  // Terms hold no values, so agreements are tested elsewhere.
  if (kind.has_variables() ||
      !kind.could_fail(has_b || has_c, guard_holds(kind.guard, has_b, has_c))) {
    return Outcome::untested;
  }
  return has_violation<Of>(phrase, rule.first, last) ? Outcome::fails : Outcome::holds;
}

/// Induction spends a sixth of its time here, so the test is compiled once for each row.
constexpr auto outcomes_by_kind = []<std::size_t... Row>(std::index_sequence<Row...>) {
  return std::array{&outcome_for<kinds[Row].kind>...};
}
(std::make_index_sequence<kinds.size()>());

}  // namespace

Outcome outcome_of(const Rule& rule, const Phrase& phrase, const Statistics& stats) {
  if (rule.mother_tag && !stats.tag_sets[phrase.tags].has(*rule.mother_tag)) {
    return Outcome::untested;
  }
  return outcomes_by_kind[static_cast<std::size_t>(rule.kind)](rule, phrase);
}

Counts support_of(const Rule& rule, const std::vector<Phrase>& phrases, const Statistics& stats) {
  Counts counts;
  for (const Phrase& phrase : phrases) {
    const Outcome outcome = outcome_of(rule, phrase, stats);
    const auto count = static_cast<std::uint64_t>(phrase.count);
    counts += {outcome != Outcome::untested ? count : 0, outcome == Outcome::fails ? count : 0};
  }
  return counts;
}

void Tally::add(const Phrase& phrase, double sign) {
  const double count = sign * phrase.count;
  const TermSet present = phrase.terms & simple_terms;
  std::array<TermSet, term_count> before;  // NOLINT: only the entries of present terms are used
  TermSet seen = 0;
  for (const Daughter& daughter : phrase.daughters) {
    for_each_term(daughter.terms & simple_terms, [&](std::size_t term) { before[term] = seen; });
    seen |= daughter.terms;
  }
  for_each_term(present, [&](std::size_t later) {
    with_[later] += count;
    for_each_term(present, [&](std::size_t other) {
      const bool is_earlier = (before[later] & only(other)) != 0;
      const bool is_later = (before[other] & only(later)) != 0;
      order_[at(other, later)] += is_earlier ? count : 0;
      both_[at(other, later)] += is_earlier || is_later ? count : 0;
    });
  });
}

}  // namespace pg::induce
