#include "rules/import/structure.hpp"

#include <algorithm>
#include <map>

#include "properties/prove/bounds.hpp"

namespace pg::importing {
namespace {

constexpr std::size_t daughters_in_proofs = ProofBounds().max_daughters;

/// Numbers the sorts by how early they stand, so that lists read from left to right.
std::vector<SortId> sorts_in_order(const Sort& mother) {
  struct Places {
    double sum = 0;
    double count = 0;
  };
  std::map<SortId, Places> places;
  std::vector<SortId> sorts;
  for (const Expansion& expansion : mother.expansions) {
    const auto size = static_cast<double>(expansion.rule().daughters.size());
    for (const Daughter& daughter : expansion.daughters) {
      Places& seen = places[daughter.sort];
      if (seen.count == 0) {
        sorts.push_back(daughter.sort);
      }
      seen.sum += static_cast<double>(daughter.index) / (size + 1);
      seen.count += 1;
    }
  }
  std::ranges::stable_sort(sorts, {},
                           [&](SortId sort) { return places[sort].sum / places[sort].count; });
  return sorts;
}

class StructureFinder {
 public:
  explicit StructureFinder(Structure& structure)
      : structure_(structure), constraints_(structure.constraints) {}

  void find(bool may_be_leaf) {
    state_pairs();
    state_demands();
    group_unique_terms();
    // Where the construction is for phrases alone, it goes without saying that there is a daughter.
    const std::size_t unspoken = may_be_leaf ? 1 : 0;
    const TermSet all = ~TermSet() >> (most_terms - constraints_.size());
    constraints_.demands.insert(constraints_.demands.begin(), unspoken, {std::nullopt, all});
    prune_demands(unspoken);
    prune_exclusions();
    prune_linearities();
    // These are asked only to set `needs_long_phrases`.
    for (const TermSet& group : structure_.unique_groups) {
      is_needed(TermSet().set(members_of(group).front()), {}, 1);
    }
    is_needed({}, {}, 1);
    if (may_be_leaf) {
      constraints_.demands.erase(constraints_.demands.begin());
    }
  }

 private:
  void state_pairs() {
    std::vector<TermSet> seen_later(constraints_.size());
    for (const Sequence& sequence : structure_.sequences) {
      TermSet later;
      for (std::size_t at = sequence.size(); at-- > 0;) {
        seen_later[sequence[at]] |= later;
        later.set(sequence[at]);
      }
    }
    for (Term one = 0; one < constraints_.size(); ++one) {
      constraints_.unique.set(one, !seen_later[one][one]);
      for (Term other = 0; other < constraints_.size(); ++other) {
        if (other != one && !seen_later[other][one]) {
          (seen_later[one][other] ? constraints_.later : constraints_.excluded)[one].set(other);
        }
      }
    }
  }

  void state_demands() {
    std::vector<TermSet> phrases;
    std::ranges::transform(structure_.sequences, std::back_inserter(phrases), terms_of);
    for (const TermSet& wanted : hitting_sets(phrases, structure_.most_demands())) {
      constraints_.demands.push_back({std::nullopt, wanted});
    }
    for (Term trigger = 0; trigger < constraints_.size(); ++trigger) {
      std::vector<TermSet> sisters;
      for (const TermSet& phrase : phrases) {
        if (phrase[trigger]) {
          sisters.push_back(TermSet(phrase).reset(trigger));
        }
      }
      for (const TermSet& wanted : hitting_sets(std::move(sisters), structure_.most_demands())) {
        constraints_.demands.push_back({trigger, wanted});
      }
    }
    // The last are the first to go.
    std::ranges::stable_sort(constraints_.demands, {}, [](const Demand& demand) {
      return std::pair(demand.trigger.has_value(), demand.wanted.count());
    });
  }

  void group_unique_terms() {
    std::vector<TermSet>& groups = structure_.unique_groups;
    for (const Term term : members_of(constraints_.unique)) {
      const auto group = std::ranges::find_if(groups, [&](const TermSet& rivals) {
        return (rivals & ~constraints_.excluded[term]).none();
      });
      (group != groups.end() ? *group : groups.emplace_back()).set(term);
    }
  }

  /// Whether such a phrase meets the constraints, with room for some `more` daughters. A property
  /// that is not shown to be needed goes, which can only widen what is accepted.
  bool is_needed(const TermSet& present, const TermSet& absent, std::size_t more = 0) {
    if (has_model(constraints_, present, absent, daughters_in_proofs - more) == Answer::yes) {
      return true;
    }
    const bool has_long_model = has_model(constraints_, present, absent) == Answer::yes;
    structure_.needs_long_phrases = structure_.needs_long_phrases || has_long_model;
    return has_long_model;
  }

  void prune_demands(std::size_t first) {
    std::vector<Demand>& demands = constraints_.demands;
    for (std::size_t at = demands.size(); at-- > first;) {
      const Demand demand = demands[at];
      demands.erase(demands.begin() + static_cast<std::ptrdiff_t>(at));
      if (is_needed(demand.trigger ? TermSet().set(*demand.trigger) : TermSet(), demand.wanted)) {
        demands.insert(demands.begin() + static_cast<std::ptrdiff_t>(at), demand);
      }
    }
  }

  void prune_exclusions() {
    for (Term one = constraints_.size(); one-- > 0;) {
      for (const Term other : members_of(constraints_.excluded[one])) {
        const TermSet both = terms_of({one, other});
        const auto holds_both = [&](const TermSet& group) {
          return (group & both) == both;
        };
        if (other > one && std::ranges::none_of(structure_.unique_groups, holds_both)) {
          constraints_.set_exclusion(one, other, false);
          const bool stays = is_needed(both, {});
          constraints_.set_exclusion(one, other, stays);
        }
      }
    }
  }

  void prune_linearities() {
    for (Term first = 0; first < constraints_.size(); ++first) {
      for (const Term second : members_of(constraints_.later[first])) {
        constraints_.later[first].reset(second);
        constraints_.later[second].set(first);
        const bool stays = is_needed(terms_of({first, second}), {});
        constraints_.later[second].reset(first);
        constraints_.later[first].set(second, stays);
      }
    }
  }

  Structure& structure_;
  Constraints& constraints_;
};

}  // namespace

std::size_t Structure::most_demands() const {
  // Among many sorts, a rare one meets a host of long requirements by chance.
  constexpr std::size_t few_sorts = 16;
  return sorts.size() <= few_sorts ? 200 : 3;
}

Structure structure_of(const Sort& mother) {
  Structure structure;
  structure.sorts = sorts_in_order(mother);
  structure.has_constraints =
      !mother.expansions.empty() && !mother.is_too_varied && structure.sorts.size() <= most_terms;
  if (!structure.has_constraints) {
    return structure;
  }
  for (const Expansion& expansion : mother.expansions) {
    Sequence& sequence = structure.sequences.emplace_back();
    for (const Daughter& daughter : expansion.daughters) {
      const auto found = std::ranges::find(structure.sorts, daughter.sort);
      sequence.push_back(static_cast<Term>(found - structure.sorts.begin()));
    }
  }
  structure.constraints = Constraints(structure.sorts.size());
  StructureFinder(structure).find(mother.is_word);
  return structure;
}

}  // namespace pg::importing
