#include "properties/induce/phrase.hpp"

#include <algorithm>
#include <array>

namespace pg::induce {
namespace {

bool has_in_order(const Phrase& phrase, Terms earlier, Terms later) {
  Terms seen = 0;
  for (const Daughter& daughter : phrase.daughters) {
    if ((seen & earlier) != 0 && (daughter.terms & later) != 0) {
      return true;
    }
    seen |= daughter.terms;
  }
  return false;
}

Outcome outcome_if(bool is_tested, bool fails) {
  if (!is_tested) {
    return Outcome::untested;
  }
  return fails ? Outcome::fails : Outcome::holds;
}

}  // namespace

Outcome outcome_of(const Rule& rule, const Phrase& phrase, const Census& census) {
  if (rule.mother_tag && !census.tag_sets[phrase.tags].has(*rule.mother_tag)) {
    return Outcome::untested;
  }
  const bool has_first = (phrase.terms & rule.first) != 0;
  const bool has_second = (phrase.terms & rule.second) != 0;
  const bool has_both = has_first && has_second;
  switch (rule.kind) {
    case Kind::constituency:
      return outcome_if(true, std::ranges::any_of(phrase.daughters, [&](const Daughter& daughter) {
                          return (daughter.terms & rule.first) == 0;
                        }));
    case Kind::obligation:
      return outcome_if(true, !has_first);
    case Kind::uniqueness:
      return outcome_if(has_first, has_first && has_in_order(phrase, rule.first, rule.first));
    case Kind::linearity:
      return outcome_if(has_both, has_both && has_in_order(phrase, rule.second, rule.first));
    case Kind::requirement:
      return outcome_if(has_first, !has_second);
    case Kind::exclusion:
      return outcome_if(has_first || has_second,
                        has_both && (has_in_order(phrase, rule.first, rule.second) ||
                                     has_in_order(phrase, rule.second, rule.first)));
    case Kind::head:
    case Kind::agreement:
    case Kind::dependency:
    case Kind::rule:
      break;
  }
  return Outcome::untested;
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
