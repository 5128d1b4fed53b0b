#include <algorithm>

#include "properties/induce/selection.hpp"

namespace pg::induce {
namespace {

/// What a property of pairs of daughters would catch, and what it would cost.
struct Cell {
  double caught = 0;
  double counter_examples = 0;
  double support = 0;
  double by_chance = 0;  ///< the counter-examples of daughters that were dealt out at random
};

class PairLearner {
 public:
  explicit PairLearner(Selection& selection)
      : selection_(selection),
        thresholds_(selection.evidence().training.thresholds),
        table_(selection.table()),
        sound_(selection.sound()),
        faulty_(selection.faulty()),
        phrases_(selection.evidence().phrases) {}

  void learn_uniqueness() {
    for_each_term(selection_.dependents(), [&](std::size_t term) {
      if (worth_of(cell_of_two(term), thresholds_.least_worth) > 0) {
        selection_.adopt({Kind::uniqueness, only(term)});
      }
    });
  }

  void learn_pairs(Kind kind) {
    const TermSet terms = kind == Kind::linearity ? selection_.terms() : selection_.dependents();
    std::vector<TermSet> tried(term_count);
    for (;;) {
      Rule seed{kind};
      double best = 0;
      for_each_term(terms, [&](std::size_t b) {
        for_each_term(terms & ~table_.overlaps[b] & ~tried[b], [&](std::size_t c) {
          const double worth = worth_of(cell_of(kind, only(b), only(c)), thresholds_.least_worth);
          if (worth > best) {
            best = worth;
            seed = {kind, only(b), only(c)};
          }
        });
      });
      if (best == 0) {
        return;
      }
      tried[std::countr_zero(seed.first)] |= seed.second;
      if (!selection_.closes_cycle(seed) && !selection_.adopt(grown(seed, terms))) {
        selection_.adopt(seed);
      }
    }
  }

  void offer_optional_pairs() {
    for_each_term(selection_.dependents(), [&](std::size_t term) {
      if (holds_widely(cell_of_two(term))) {
        selection_.offer({Kind::uniqueness, only(term)});
      }
    });
    for_each_term(selection_.terms(), [&](std::size_t b) {
      // Those that cost nothing are folded, and each of the others must find room by itself.
      TermSet always_later = 0;
      for_each_term(selection_.terms() & ~table_.overlaps[b], [&](std::size_t c) {
        const Cell cell = cell_of(Kind::linearity, only(b), only(c));
        if (holds_widely(cell) && cell.counter_examples > 0) {
          selection_.offer({Kind::linearity, only(b), only(c)});
        } else if (holds_widely(cell)) {
          always_later |= only(c);
        }
      });
      selection_.offer({Kind::linearity, only(b), always_later});
    });
  }

 private:
  Cell cell_of_two(std::size_t term) const {
    const double with = sound_.with(term);
    return {faulty_.with_both(term, term), sound_.with_both(term, term), with,
            with * with / phrases_ / 2};
  }

  Cell cell_of(Kind kind, TermSet first, TermSet second) const {
    Cell sum;
    for_each_term(first, [&](std::size_t b) {
      for_each_term(second, [&](std::size_t c) {
        const bool is_order = kind == Kind::linearity;
        sum.caught += is_order ? faulty_.with_order(c, b) : faulty_.with_both(b, c);
        sum.counter_examples += is_order ? sound_.with_order(c, b) : sound_.with_both(b, c);
        sum.support += is_order ? sound_.with_both(b, c) : std::min(sound_.with(b), sound_.with(c));
        sum.by_chance +=
            is_order ? sound_.with_both(b, c) / 2 : sound_.with(b) * sound_.with(c) / phrases_;
      });
    });
    return sum;
  }

  /// What it adds to say the same of these terms; 0 or less if it is not to be said.
  double worth_of(const Cell& cell, double least_worth) const {
    if (!thresholds_.is_beyond_chance(cell.counter_examples, cell.by_chance) ||
        !thresholds_.tolerates(cell.counter_examples, cell.support)) {
      return 0;
    }
    return cell.caught - thresholds_.price * cell.counter_examples - least_worth;
  }

  bool holds_widely(const Cell& cell) const {
    return cell.caught > 0 &&
           thresholds_.holds_widely(cell.counter_examples, cell.by_chance, phrases_);
  }

  /// Adds to either side the terms that behave as those which it has.
  Rule grown(Rule rule, TermSet terms) const {
    const double least_worth = thresholds_.least_worth * 0.5;
    for (;;) {
      Rule next = rule;
      double best = 0;
      const auto consider = [&](double worth, const Rule& wider) {
        if (worth > best && !selection_.closes_cycle(wider)) {
          best = worth;
          next = wider;
        }
      };
      for_each_term(terms & ~table_.overlapping(rule.first | rule.second), [&](std::size_t term) {
        consider(worth_of(cell_of(rule.kind, only(term), rule.second), least_worth),
                 {rule.kind, rule.first | only(term), rule.second});
        consider(worth_of(cell_of(rule.kind, rule.first, only(term)), least_worth),
                 {rule.kind, rule.first, rule.second | only(term)});
      });
      if (best == 0) {
        return rule;
      }
      rule = next;
    }
  }

  Selection& selection_;
  const Thresholds& thresholds_;
  const TermTable& table_;
  const Tally& sound_;
  const Tally& faulty_;
  double phrases_;
};

}  // namespace

void learn_uniqueness(Selection& selection) {
  PairLearner(selection).learn_uniqueness();
}

void learn_pairs(Kind kind, Selection& selection) {
  PairLearner(selection).learn_pairs(kind);
}

void offer_optional_pairs(Selection& selection) {
  PairLearner(selection).offer_optional_pairs();
}

}  // namespace pg::induce
