#include "properties/induce/phrase.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace pg::induce {
namespace {

bool has_violated_pair(const KindInfo& kind, const Phrase& phrase, Terms first, Terms last) {
  Terms seen = phrase.daughters.front().terms;
  for (const Daughter& daughter : std::span(phrase.daughters).subspan(1)) {
    if (kind.is_violated((seen & first) != 0, (daughter.terms & last) != 0, true) ||
        kind.is_violated((daughter.terms & first) != 0, (seen & last) != 0, false)) {
      return true;
    }
    seen |= daughter.terms;
  }
  return false;
}

bool has_violation(const KindInfo& kind, const Phrase& phrase, Terms first, Terms last) {
  const bool has_b = (phrase.terms & first) != 0;
  const bool has_c = (phrase.terms & last) != 0;
  if (kind.scope == Scope::pair) {
    return kind.is_violated(has_b, has_c, false) && phrase.daughters.size() > 1 &&
           has_violated_pair(kind, phrase, first, last);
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
           return kind.is_violated((daughter.terms & first) != 0, is_c(daughter), is_in_range);
         });
}

}  // namespace

Outcome outcome_of(const Rule& rule, const Phrase& phrase, const Census& census) {
  const KindInfo& kind = info(rule.kind);
  const Terms last = kind.symbol.empty() ? rule.first : rule.second;
  const bool has_b = (phrase.terms & rule.first) != 0;
  const bool has_c = (phrase.terms & last) != 0;
  // Terms hold no values, so agreements are tested elsewhere.
  if (!kind.could_fail(has_b || has_c, guard_holds(kind.guard, has_b, has_c)) ||
      kind.has_variables() ||
      (rule.mother_tag && !census.tag_sets[phrase.tags].has(*rule.mother_tag))) {
    return Outcome::untested;
  }
  return has_violation(kind, phrase, rule.first, last) ? Outcome::fails : Outcome::holds;
}

Counts support_of(const Rule& rule, const std::vector<Phrase>& phrases, const Census& census) {
  Counts counts;
  for (const Phrase& phrase : phrases) {
    const Outcome outcome = outcome_of(rule, phrase, census);
    const auto count = static_cast<std::uint64_t>(phrase.count);
    counts += {outcome != Outcome::untested ? count : 0, outcome == Outcome::fails ? count : 0};
  }
  return counts;
}

void Tally::add(const Phrase& phrase, double sign) {
  const double count = sign * phrase.count;
  const Terms present = phrase.terms & simple_terms;
  std::array<Terms, term_count> before;  // NOLINT: only the entries of present terms are used
  Terms seen = 0;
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
