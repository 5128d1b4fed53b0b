#include "properties/induce/cover.hpp"

#include <algorithm>
#include <array>

namespace pg::induce {
namespace {

/// The phrases that have none of the terms chosen so far.
struct Rest {
  std::vector<Presence> phrases;
  double count = 0;
  std::array<double, term_count> with{};

  explicit Rest(std::vector<Presence> all) : phrases(std::move(all)) { remove(0); }

  void remove(Terms terms) {
    std::erase_if(phrases, [&](const Presence& one) { return (one.terms & terms) != 0; });
    count = 0;
    with.fill(0);
    for (const Presence& phrase : phrases) {
      count += phrase.count;
      for_each_term(phrase.terms, [&](std::size_t term) { with[term] += phrase.count; });
    }
  }
};

double count_without(const std::vector<Presence>& phrases, Terms terms) {
  double count = 0;
  for (const Presence& phrase : phrases) {
    count += (phrase.terms & terms) == 0 ? phrase.count : 0;
  }
  return count;
}

}  // namespace

Cover find_cover(const std::vector<Presence>& sound, const std::vector<Presence>& faulty,
                 Terms candidates, std::size_t most_terms, const Standards& standards) {
  Rest uncovered(sound);
  Rest caught(faulty);
  const double support = uncovered.count;
  const double price_of_term = standards.least_worth / 4;
  Cover best;
  Terms chosen = 0;
  double cost = standards.least_worth - price_of_term;
  for (std::size_t size = 0; size < most_terms && caught.count > cost + best.worth; ++size) {
    std::optional<std::size_t> next;
    // The faults that a term lets through only decide between terms that cover about as much.
    const auto merit = [&](std::size_t term) {
      return std::max(standards.list_price, 20.0) * uncovered.with[term] - caught.with[term];
    };
    for_each_term(candidates & ~chosen, [&](std::size_t term) {
      if (uncovered.with[term] > 0 && (!next || merit(term) > merit(*next))) {
        next = term;
      }
    });
    if (!next) {
      break;
    }
    best.first_choice = chosen == 0 ? only(*next) : best.first_choice;
    chosen |= only(*next);
    cost += price_of_term + (uncovered.with[*next] == 1 ? standards.novelty_price : 0);
    uncovered.remove(chosen);
    caught.remove(chosen);
    const double worth = caught.count - cost - standards.list_price * uncovered.count;
    if (worth > best.worth && standards.tolerates(uncovered.count, support)) {
      best.terms = chosen;
      best.worth = worth;
    }
  }
  // An early choice may cover nothing that the later ones do not.
  for_each_term(best.terms, [&](std::size_t term) {
    const Terms others = best.terms & ~only(term);
    if (count_without(sound, others) == count_without(sound, best.terms)) {
      best.terms = others;
    }
  });
  return best;
}

}  // namespace pg::induce
