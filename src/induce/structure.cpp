// Properties are chosen kind by kind, and greedily: the next is the one that catches the most
// faults which those before it let through, less the price of its counter-examples. One that chance
// would explain catches few, and one that the others imply catches none. To list every regularity
// and then prove some redundant would need a solver, and would keep all those that hold by luck.

#include "induce/structure.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "induce/cover.hpp"

namespace pg::induce {
namespace {

constexpr std::size_t most_obligations = 3;
constexpr std::size_t longest_obligation = 16;
constexpr std::size_t longest_requirement = 4;

/// As far as `lint` looks for a phrase that shows a property to be needed.
constexpr std::size_t widest_witness = 8;

constexpr std::array written_order{Kind::constituency, Kind::obligation,  Kind::uniqueness,
                                   Kind::linearity,    Kind::requirement, Kind::exclusion};

class StructureLearner {
 public:
  StructureLearner(Evidence& evidence, const FaultMaker& maker)
      : evidence_(evidence), standards_(evidence.standards), census_(evidence.census) {
    structure_.table = assign_terms(evidence, maker);
    for (const Phrase& phrase : evidence.sound) {
      sound_.add(phrase);
    }
    for (const Phrase& phrase : evidence.faulty) {
      uncaught_.push_back(&phrase);
    }
    all_terms_ = only(table().terms.size()) - 1;
  }

  Structure learn() {
    learn_obligations(std::nullopt, longest_obligation);
    learn_constituencies();
    // The faults are tallied only now, when most of them are gone.
    faulty_.emplace();
    for (const Phrase* phrase : uncaught_) {
      faulty_->add(*phrase);
    }
    learn_uniqueness();
    learn_pairs(Kind::linearity);
    learn_requirements();
    learn_pairs(Kind::exclusion);
    for (const TagId tag : frequent_mother_tags()) {
      learn_obligations(tag, longest_requirement);
    }
    drop_what_has_no_witness();
    add_optional_rules();
    list_models();
    std::ranges::stable_sort(structure_.rules, {}, [](const SupportedRule& one) {
      return std::ranges::find(written_order, one.rule.kind) - written_order.begin();
    });
    return std::move(structure_);
  }

 private:
  /// What a property of pairs of daughters would catch, and what it would cost.
  struct Cell {
    double caught = 0;
    double counter_examples = 0;
    double support = 0;
    double by_chance = 0;  ///< the counter-examples of daughters that were dealt out at random
  };

  const TermTable& table() const { return structure_.table; }
  Terms dependents() const { return all_terms_ & ~table().heads; }

  bool fails(const Rule& rule, const Phrase& phrase) const {
    return outcome_of(rule, phrase, census_) == Outcome::fails;
  }

  bool adopt(const Rule& rule) {
    const Counts support = support_of(rule, evidence_.sound, census_);
    if (!standards_.admits(support)) {
      return false;
    }
    structure_.rules.push_back({rule, support});
    std::erase_if(uncaught_, [&](const Phrase* phrase) {
      const bool is_caught = fails(rule, *phrase);
      if (is_caught && faulty_) {
        faulty_->add(*phrase, -1);
      }
      return is_caught;
    });
    return true;
  }

  /// The best pattern to put in `rule`, among the phrases that would test it.
  Cover cover_for(const Rule& rule, Terms candidates, std::size_t most_terms) const {
    const auto note = [&](const Phrase& phrase, std::vector<Presence>& list) {
      if (outcome_of(rule, phrase, census_) != Outcome::untested) {
        list.push_back({phrase.terms & candidates, phrase.count});
      }
    };
    std::vector<Presence> sound;
    std::vector<Presence> faulty;
    for (const Phrase& phrase : evidence_.sound) {
      note(phrase, sound);
    }
    for (const Phrase* phrase : uncaught_) {
      note(*phrase, faulty);
    }
    return find_cover(sound, faulty, candidates, most_terms, standards_);
  }

  void learn_obligations(std::optional<TagId> mother_tag, std::size_t most_terms) {
    Terms candidates = dependents();
    for (std::size_t attempt = 0; attempt < most_obligations; ++attempt) {
      Rule rule{.kind = Kind::obligation, .mother_tag = mother_tag};
      const Cover cover = cover_for(rule, candidates, most_terms);
      rule.first = cover.terms;
      if (cover.worth > 0 && (!mother_tag || is_beyond_chance(rule))) {
        adopt(rule);
      }
      candidates &= ~cover.first_choice;
    }
  }

  void learn_constituencies() {
    Terms needed = 0;
    for (const SupportedRule& obligation : structure_.rules) {
      needed |= obligation.rule.first;
    }
    const Constituency& learnt = structure_.constituency =
        learn_constituency(evidence_, uncaught_, needed);
    evidence_.add_terms([&](const Daughter& one) { return learnt.terms_of(one, census_); });
    if (learnt.categories && !learnt.novelty) {
      adopt({Kind::constituency, allowed_category});
    }
    if (learnt.functions) {
      adopt({Kind::constituency, allowed_function});
    }
    // No property is to speak of a daughter that is not allowed.
    Terms allowed = 0;
    for (const Phrase& phrase : evidence_.sound) {
      for (const Daughter& daughter : phrase.daughters) {
        allowed |= (~daughter.terms & ~simple_terms) == 0 ? daughter.terms : 0;
      }
    }
    all_terms_ &= allowed;
  }

  std::vector<TagId> frequent_mother_tags() const {
    std::map<TagId, double> counts;
    for (const Phrase& phrase : evidence_.sound) {
      for (const TagId tag : census_.tag_sets[phrase.tags].tags) {
        counts[tag] += phrase.count;
      }
    }
    std::vector<TagId> tags;
    for (const auto& [tag, count] : counts) {
      if (count >= static_cast<double>(standards_.min_support)) {
        tags.push_back(tag);
      }
    }
    return tags;
  }

  Cell cell_of_two(std::size_t term) const {
    const double with = sound_.with(term);
    return {faulty_->with_both(term, term), sound_.with_both(term, term), with,
            with * with / evidence_.phrases / 2};
  }

  void learn_uniqueness() {
    for_each_term(dependents(), [&](std::size_t term) {
      if (worth_of(cell_of_two(term), standards_.least_worth) > 0) {
        adopt({Kind::uniqueness, only(term)});
      }
    });
  }

  void learn_requirements() {
    for_each_term(dependents(), [&](std::size_t term) {
      if (faulty_->with(term) < standards_.least_worth ||
          sound_.with(term) < static_cast<double>(standards_.min_support)) {
        return;
      }
      Rule rule{Kind::requirement, only(term)};
      const Cover cover =
          cover_for(rule, dependents() & ~table().overlaps[term], longest_requirement);
      rule.second = cover.terms;
      if (cover.worth > 0 && is_beyond_chance(rule) && adopt(rule)) {
        fold_last_requirement();
      }
    });
  }

  /// To ask some phrases for what nearly every phrase has says nothing of those phrases.
  bool is_beyond_chance(const Rule& rule) const {
    const Terms needed = rule.kind == Kind::requirement ? rule.second : rule.first;
    const Counts own = support_of(rule, evidence_.sound, census_);
    const Counts of_any = support_of({Kind::obligation, needed}, evidence_.sound, census_);
    return standards_.is_beyond_chance(static_cast<double>(own.violated),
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
      const Counts support = support_of(folded, evidence_.sound, census_);
      if (standards_.admits(support)) {
        *earlier = {folded, support};
        rules.pop_back();
        return;
      }
    }
  }

  Cell cell_of(Kind kind, Terms first, Terms second) const {
    Cell sum;
    for_each_term(first, [&](std::size_t b) {
      for_each_term(second, [&](std::size_t c) {
        const bool is_order = kind == Kind::linearity;
        sum.caught += is_order ? faulty_->with_order(c, b) : faulty_->with_both(b, c);
        sum.counter_examples += is_order ? sound_.with_order(c, b) : sound_.with_both(b, c);
        sum.support += is_order ? sound_.with_both(b, c) : std::min(sound_.with(b), sound_.with(c));
        sum.by_chance += is_order ? sound_.with_both(b, c) / 2
                                  : sound_.with(b) * sound_.with(c) / evidence_.phrases;
      });
    });
    return sum;
  }

  /// What it adds to say the same of these terms; 0 or less if it is not to be said.
  double worth_of(const Cell& cell, double least_worth) const {
    if (!standards_.is_beyond_chance(cell.counter_examples, cell.by_chance) ||
        !standards_.tolerates(cell.counter_examples, cell.support)) {
      return 0;
    }
    return cell.caught - standards_.price * cell.counter_examples - least_worth;
  }

  /// With the linearities so far, some daughters would then have no possible order.
  bool closes_cycle(const Rule& rule) const {
    Terms later = table().overlapping(rule.second);
    for (Terms known = 0; known != later;) {
      known = later;
      for (const SupportedRule& other : structure_.rules) {
        if (other.rule.kind == Kind::linearity && (other.rule.first & later) != 0) {
          later |= table().overlapping(other.rule.second);
        }
      }
    }
    return rule.kind == Kind::linearity && (later & rule.first) != 0;
  }

  void learn_pairs(Kind kind) {
    const Terms terms = kind == Kind::linearity ? all_terms_ : dependents();
    std::vector<Terms> tried(term_count);
    for (;;) {
      Rule seed{kind};
      double best = 0;
      for_each_term(terms, [&](std::size_t b) {
        for_each_term(terms & ~table().overlaps[b] & ~tried[b], [&](std::size_t c) {
          const double worth = worth_of(cell_of(kind, only(b), only(c)), standards_.least_worth);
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
      if (!closes_cycle(seed) && !adopt(grown(seed, terms))) {
        adopt(seed);
      }
    }
  }

  /// Adds to either side the terms that behave as those which it has.
  Rule grown(Rule rule, Terms terms) const {
    const double least_worth = standards_.least_worth * 0.5;
    for (;;) {
      Rule next = rule;
      double best = 0;
      const auto consider = [&](double worth, const Rule& wider) {
        if (worth > best && !closes_cycle(wider)) {
          best = worth;
          next = wider;
        }
      };
      for_each_term(terms & ~table().overlapping(rule.first | rule.second), [&](std::size_t term) {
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

  /// A fault that one property alone catches proves that the others do not imply it.
  bool has_witness(const SupportedRule& one) const {
    return std::ranges::any_of(evidence_.faulty, [&](const Phrase& phrase) {
      const auto catches = [&](const SupportedRule& other) {
        return fails(other.rule, phrase);
      };
      return phrase.daughters.size() <= widest_witness && catches(one) &&
             std::ranges::count_if(structure_.rules, catches) == 1;
    });
  }

  void drop_what_has_no_witness() {
    std::vector<SupportedRule>& rules = structure_.rules;
    for (std::size_t at = rules.size(); at-- > 0;) {
      if (!has_witness(rules[at])) {
        rules.erase(rules.begin() + static_cast<std::ptrdiff_t>(at));
      }
    }
  }

  /// Takes a rule as an optional one, unless that would make any rule redundant.
  void offer(const Rule& rule, std::uint64_t novelty = 0) {
    std::vector<SupportedRule>& rules = structure_.rules;
    if (closes_cycle(rule) || !adopt(rule)) {
      return;
    }
    rules.back().is_optional = true;
    rules.back().novelty = novelty;
    if (!std::ranges::all_of(rules, [&](const SupportedRule& one) { return has_witness(one); })) {
      rules.pop_back();
    }
  }

  bool holds_widely(const Cell& cell) const {
    return cell.caught > 0 &&
           standards_.holds_widely(cell.counter_examples, cell.by_chance, evidence_.phrases);
  }

  void add_optional_rules() {
    if (const std::optional<std::uint64_t> novelty = structure_.constituency.novelty) {
      offer({Kind::constituency, allowed_category}, *novelty);
    }
    for_each_term(dependents(), [&](std::size_t term) {
      if (holds_widely(cell_of_two(term))) {
        offer({Kind::uniqueness, only(term)});
      }
    });
    for_each_term(all_terms_, [&](std::size_t b) {
      // Those that cost nothing are folded, and each of the others must find room by itself.
      Terms always_later = 0;
      for_each_term(all_terms_ & ~table().overlaps[b], [&](std::size_t c) {
        const Cell cell = cell_of(Kind::linearity, only(b), only(c));
        if (holds_widely(cell) && cell.counter_examples > 0) {
          offer({Kind::linearity, only(b), only(c)});
        } else if (holds_widely(cell)) {
          always_later |= only(c);
        }
      });
      offer({Kind::linearity, only(b), always_later});
    });
  }

  void list_models() {
    for (const Phrase& phrase : evidence_.sound) {
      const auto is_broken = [&](const SupportedRule& one) {
        return fails(one.rule, phrase);
      };
      if (phrase.daughters.size() <= widest_witness &&
          std::ranges::none_of(structure_.rules, is_broken)) {
        structure_.models.insert(phrase.terms);
      }
    }
  }

  Evidence& evidence_;
  const Standards& standards_;
  const Census& census_;
  Structure structure_;
  Terms all_terms_ = 0;
  Tally sound_;
  std::vector<const Phrase*> uncaught_;
  std::optional<Tally> faulty_;  ///< of `uncaught_`
};

}  // namespace

bool Structure::allows_together(const std::vector<Term>& terms) const {
  Terms wanted = 0;
  for (const Term& term : terms) {
    const auto found = std::ranges::find(table.terms, term);
    if (found == table.terms.end()) {
      return false;
    }
    wanted |= only(found - table.terms.begin());
  }
  return std::ranges::any_of(models, [&](Terms model) { return (model & wanted) == wanted; });
}

Structure learn_structure(CategoryId category, const Census& census, const Classes& classes,
                          const FaultMaker& maker, const Standards& standards) {
  Evidence evidence{census,
                    classes,
                    standards,
                    static_cast<double>(census.categories[category].phrases),
                    maker.sound_phrases(category),
                    maker.faulty_phrases(category)};
  return StructureLearner(evidence, maker).learn();
}

}  // namespace pg::induce
