// Properties are chosen kind by kind, and greedily: the next is the one that catches the most
// faults which those before it let through, less the price of its counter-examples. One that chance
// would explain catches few, and one that the others imply catches none. To list every regularity
// and then prove some redundant would need a solver, and would keep all those that hold by luck.

#include "properties/induce/structure.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "properties/induce/selection.hpp"
#include "support/strings.hpp"

namespace pg::induce {
namespace {

constexpr std::size_t most_obligations = 3;
constexpr std::size_t longest_obligation = 16;
constexpr std::size_t longest_requirement = 4;

constexpr std::array written_order{Kind::constituency, Kind::obligation,  Kind::uniqueness,
                                   Kind::linearity,    Kind::requirement, Kind::exclusion};

/// The pattern of an obligation, or the right side of a requirement: terms of which each sound
/// phrase has one, and many faulty phrases have none.
struct Cover {
  TermSet terms = 0;
  TermSet first_choice = 0;
  double worth = 0;  ///< after all its costs; it is no property unless that is above 0
};

/// A phrase, as far as a cover is concerned.
struct Presence {
  TermSet terms = 0;
  double count = 0;
};

/// The phrases that have none of the terms chosen so far.
struct Rest {
  std::vector<Presence> phrases;
  double count = 0;
  std::array<double, term_count> with{};

  explicit Rest(std::vector<Presence> all) : phrases(std::move(all)) { remove(0); }

  void remove(TermSet terms) {
    std::erase_if(phrases, [&](const Presence& one) { return (one.terms & terms) != 0; });
    count = 0;
    with.fill(0);
    for (const Presence& phrase : phrases) {
      count += phrase.count;
      for_each_term(phrase.terms, [&](std::size_t term) { with[term] += phrase.count; });
    }
  }
};

double count_without(const std::vector<Presence>& phrases, TermSet terms) {
  double count = 0;
  for (const Presence& phrase : phrases) {
    count += (phrase.terms & terms) == 0 ? phrase.count : 0;
  }
  return count;
}

class StructureLearner {
 public:
  explicit StructureLearner(Evidence& evidence)
      : evidence_(evidence),
        thresholds_(evidence.training.thresholds),
        stats_(evidence.training.stats),
        structure_{.table = assign_terms(evidence)},
        selection_(evidence, structure_) {}

  Structure learn() {
    learn_obligations(std::nullopt, longest_obligation);
    learn_constituencies();
    selection_.start_tallies();
    learn_uniqueness(selection_);
    learn_pairs(Kind::linearity, selection_);
    learn_requirements();
    learn_pairs(Kind::exclusion, selection_);
    for (const TagId tag : frequent_mother_tags()) {
      learn_obligations(tag, longest_requirement);
    }
    selection_.drop_what_has_no_witness();
    if (const std::optional<std::uint64_t> novelty = structure_.constituency.novelty) {
      selection_.offer({Kind::constituency, allowed_category}, *novelty);
    }
    offer_optional_pairs(selection_);
    selection_.list_models();
    std::ranges::stable_sort(structure_.rules, {}, [](const SupportedRule& one) {
      return std::ranges::find(written_order, one.rule.kind) - written_order.begin();
    });
    return std::move(structure_);
  }

 private:
  /// The best pattern to put in `rule`, among the phrases that would test it: a greedy set cover
  /// with at most `most_terms` of the `candidates`.
  Cover cover_for(const Rule& rule, TermSet candidates, std::size_t most_terms) const {
    const auto note = [&](const Phrase& phrase, std::vector<Presence>& list) {
      if (outcome_of(rule, phrase, stats_) != Outcome::untested) {
        list.push_back({phrase.terms & candidates, phrase.count});
      }
    };
    std::vector<Presence> sound;
    std::vector<Presence> faulty;
    for (const Phrase& phrase : evidence_.sound) {
      note(phrase, sound);
    }
    for (const Phrase* phrase : selection_.uncaught()) {
      note(*phrase, faulty);
    }
    Rest uncovered(sound);
    Rest caught(std::move(faulty));
    const double support = uncovered.count;
    const double price_of_term = thresholds_.least_worth / 4;
    Cover best;
    TermSet chosen = 0;
    double cost = thresholds_.least_worth - price_of_term;
    for (std::size_t size = 0; size < most_terms && caught.count > cost + best.worth; ++size) {
      std::optional<std::size_t> next;
      // The faults that a term lets through only decide between terms that cover about as much.
      const auto merit = [&](std::size_t term) {
        return std::max(thresholds_.list_price, 20.0) * uncovered.with[term] - caught.with[term];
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
      cost += price_of_term + (uncovered.with[*next] == 1 ? thresholds_.novelty_price : 0);
      uncovered.remove(chosen);
      caught.remove(chosen);
      const double worth = caught.count - cost - thresholds_.list_price * uncovered.count;
      if (worth > best.worth && thresholds_.tolerates(uncovered.count, support)) {
        best.terms = chosen;
        best.worth = worth;
      }
    }
    // An early choice may cover nothing that the later ones do not.
    for_each_term(best.terms, [&](std::size_t term) {
      const TermSet others = best.terms & ~only(term);
      if (count_without(sound, others) == count_without(sound, best.terms)) {
        best.terms = others;
      }
    });
    return best;
  }

  void learn_obligations(std::optional<TagId> mother_tag, std::size_t most_terms) {
    TermSet candidates = selection_.dependents();
    for (std::size_t attempt = 0; attempt < most_obligations; ++attempt) {
      Rule rule{.kind = Kind::obligation, .mother_tag = mother_tag};
      const Cover cover = cover_for(rule, candidates, most_terms);
      rule.first = cover.terms;
      if (cover.worth > 0 && (!mother_tag || is_beyond_chance(rule))) {
        adopt_without_slips(rule);
      }
      candidates &= ~cover.first_choice;
    }
  }

  /// A constituency must allow what an obligation names, so a slip stays only if it has to.
  void adopt_without_slips(const Rule& obligation) {
    Rule stricter = obligation;
    stricter.first &= ~structure_.table.slips;
    if (stricter.first == 0 || !selection_.adopt(stricter)) {
      selection_.adopt(obligation);
    }
  }

  void learn_constituencies() {
    TermSet needed = 0;
    for (const SupportedRule& obligation : structure_.rules) {
      needed |= obligation.rule.first;
    }
    const Constituency& learnt = structure_.constituency =
        learn_constituency(evidence_, selection_.uncaught(), needed);
    evidence_.add_terms([&](const Daughter& one) { return learnt.terms_of(one, stats_); });
    if (learnt.categories && !learnt.novelty) {
      selection_.adopt({Kind::constituency, allowed_category});
    }
    if (learnt.functions) {
      selection_.adopt({Kind::constituency, allowed_function});
    }
    selection_.keep_to_allowed_terms();
  }

  std::vector<TagId> frequent_mother_tags() const {
    std::map<TagId, double> counts;
    for (const Phrase& phrase : evidence_.sound) {
      for (const TagId tag : stats_.tag_sets[phrase.tags].tags) {
        counts[tag] += phrase.count;
      }
    }
    std::erase_if(counts, [&](const auto& entry) {
      return entry.second < static_cast<double>(thresholds_.min_support);
    });
    return keys_of(counts);
  }

  void learn_requirements() {
    for_each_term(selection_.dependents(), [&](std::size_t term) {
      if (selection_.faulty().with(term) < thresholds_.least_worth ||
          selection_.sound().with(term) < static_cast<double>(thresholds_.min_support)) {
        return;
      }
      Rule rule{Kind::requirement, only(term)};
      const Cover cover = cover_for(
          rule, selection_.dependents() & ~structure_.table.overlaps[term], longest_requirement);
      rule.second = cover.terms;
      if (cover.worth > 0 && is_beyond_chance(rule) && selection_.adopt(rule)) {
        fold_last_requirement();
      }
    });
  }

  /// To ask some phrases for what nearly every phrase has says nothing of those phrases.
  bool is_beyond_chance(const Rule& rule) const {
    const TermSet needed = rule.kind == Kind::requirement ? rule.second : rule.first;
    const Counts own = support_of(rule, evidence_.sound, stats_);
    const Counts of_any = support_of({Kind::obligation, needed}, evidence_.sound, stats_);
    return thresholds_.is_beyond_chance(
        static_cast<double>(own.violated),
        static_cast<double>(own.pertinent) * (1 - of_any.fitness()));
  }

  /// `A => C` and `B => C` are `A | B => C`.
  void fold_last_requirement() {
    std::vector<SupportedRule>& rules = structure_.rules;
    const Rule last = rules.back().rule;
    for (auto earlier = rules.begin(); earlier + 1 != rules.end(); ++earlier) {
      if (earlier->rule.kind != Kind::requirement || earlier->rule.second != last.second) {
        continue;
      }
      const Rule folded{Kind::requirement, earlier->rule.first | last.first, last.second};
      const Counts support = support_of(folded, evidence_.sound, stats_);
      if (thresholds_.admits(support)) {
        *earlier = {folded, support};
        rules.pop_back();
        return;
      }
    }
  }

  Evidence& evidence_;
  const Thresholds& thresholds_;
  const Statistics& stats_;
  Structure structure_;
  Selection selection_;
};

}  // namespace

bool Structure::allows_together(const std::vector<Term>& terms) const {
  TermSet wanted = 0;
  for (const Term& term : terms) {
    const auto found = std::ranges::find(table.terms, term);
    if (found == table.terms.end()) {
      return false;
    }
    wanted |= only(found - table.terms.begin());
  }
  return std::ranges::any_of(models, [&](TermSet model) { return (model & wanted) == wanted; });
}

Structure learn_structure(CategoryId category, const Training& training) {
  Evidence evidence{training, static_cast<double>(training.stats.categories[category].phrases),
                    training.maker.sound_phrases(category),
                    training.maker.faulty_phrases(category)};
  return StructureLearner(evidence).learn();
}

}  // namespace pg::induce
