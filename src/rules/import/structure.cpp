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
  for (const Shape& shape : mother.shapes) {
    const auto size = static_cast<double>(shape.rule().daughters.size());
    for (const Daughter& daughter : shape.daughters) {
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
      : structure_(structure), theory_(structure.theory) {}

  void find(bool may_be_leaf) {
    state_pairs();
    state_demands();
    group_unique_terms();
    // Where the construction is for phrases alone, it goes without saying that there is a daughter.
    const std::size_t unspoken = may_be_leaf ? 1 : 0;
    const Terms all = ~Terms() >> (most_terms - theory_.size());
    theory_.demands.insert(theory_.demands.begin(), unspoken, {std::nullopt, all});
    prune_demands(unspoken);
    prune_exclusions();
    prune_linearities();
    // These are asked only to set `needs_long_phrases`.
    for (const Terms& group : structure_.unique_groups) {
      is_needed(Terms().set(members_of(group).front()), {}, 1);
    }
    is_needed({}, {}, 1);
    if (may_be_leaf) {
      theory_.demands.erase(theory_.demands.begin());
    }
  }

 private:
  void state_pairs() {
    std::vector<Terms> seen_later(theory_.size());
    for (const Sequence& sequence : structure_.sequences) {
      Terms later;
      for (std::size_t at = sequence.size(); at-- > 0;) {
        seen_later[sequence[at]] |= later;
        later.set(sequence[at]);
      }
    }
    for (Term one = 0; one < theory_.size(); ++one) {
      theory_.unique.set(one, !seen_later[one][one]);
      for (Term other = 0; other < theory_.size(); ++other) {
        if (other != one && !seen_later[other][one]) {
          (seen_later[one][other] ? theory_.later : theory_.excluded)[one].set(other);
        }
      }
    }
  }

  void state_demands() {
    std::vector<Terms> phrases;
    std::ranges::transform(structure_.sequences, std::back_inserter(phrases), terms_of);
    for (const Terms& wanted : hitting_sets(phrases, structure_.most_demands())) {
      theory_.demands.push_back({std::nullopt, wanted});
    }
    for (Term trigger = 0; trigger < theory_.size(); ++trigger) {
      std::vector<Terms> sisters;
      for (const Terms& phrase : phrases) {
        if (phrase[trigger]) {
          sisters.push_back(Terms(phrase).reset(trigger));
        }
      }
      for (const Terms& wanted : hitting_sets(std::move(sisters), structure_.most_demands())) {
        theory_.demands.push_back({trigger, wanted});
      }
    }
    // The last are the first to go.
    std::ranges::stable_sort(theory_.demands, {}, [](const Demand& demand) {
      return std::pair(demand.trigger.has_value(), demand.wanted.count());
    });
  }

  void group_unique_terms() {
    std::vector<Terms>& groups = structure_.unique_groups;
    for (const Term term : members_of(theory_.unique)) {
      const auto group = std::ranges::find_if(
          groups, [&](const Terms& rivals) { return (rivals & ~theory_.excluded[term]).none(); });
      (group != groups.end() ? *group : groups.emplace_back()).set(term);
    }
  }

  /// Whether such a phrase meets the theory, with room for some `more` daughters. A property that
  /// is not shown to be needed goes, which can only widen what is accepted.
  bool is_needed(const Terms& present, const Terms& absent, std::size_t more = 0) {
    if (has_model(theory_, present, absent, daughters_in_proofs - more) == Answer::yes) {
      return true;
    }
    const bool has_long_model = has_model(theory_, present, absent) == Answer::yes;
    structure_.needs_long_phrases = structure_.needs_long_phrases || has_long_model;
    return has_long_model;
  }

  void prune_demands(std::size_t first) {
    std::vector<Demand>& demands = theory_.demands;
    for (std::size_t at = demands.size(); at-- > first;) {
      const Demand demand = demands[at];
      demands.erase(demands.begin() + static_cast<std::ptrdiff_t>(at));
      if (is_needed(demand.trigger ? Terms().set(*demand.trigger) : Terms(), demand.wanted)) {
        demands.insert(demands.begin() + static_cast<std::ptrdiff_t>(at), demand);
      }
    }
  }

  void prune_exclusions() {
    for (Term one = theory_.size(); one-- > 0;) {
      for (const Term other : members_of(theory_.excluded[one])) {
        const Terms both = terms_of({one, other});
        const auto holds_both = [&](const Terms& group) {
          return (group & both) == both;
        };
        if (other > one && std::ranges::none_of(structure_.unique_groups, holds_both)) {
          theory_.set_exclusion(one, other, false);
          const bool stays = is_needed(both, {});
          theory_.set_exclusion(one, other, stays);
        }
      }
    }
  }

  void prune_linearities() {
    for (Term first = 0; first < theory_.size(); ++first) {
      for (const Term second : members_of(theory_.later[first])) {
        theory_.later[first].reset(second);
        theory_.later[second].set(first);
        const bool stays = is_needed(terms_of({first, second}), {});
        theory_.later[second].reset(first);
        theory_.later[first].set(second, stays);
      }
    }
  }

  Structure& structure_;
  Theory& theory_;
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
  structure.has_theory =
      !mother.shapes.empty() && !mother.is_too_varied && structure.sorts.size() <= most_terms;
  if (!structure.has_theory) {
    return structure;
  }
  for (const Shape& shape : mother.shapes) {
    Sequence& sequence = structure.sequences.emplace_back();
    for (const Daughter& daughter : shape.daughters) {
      const auto found = std::ranges::find(structure.sorts, daughter.sort);
      sequence.push_back(static_cast<Term>(found - structure.sorts.begin()));
    }
  }
  structure.theory = Theory(structure.sorts.size());
  StructureFinder(structure).find(mother.is_word);
  return structure;
}

}  // namespace pg::importing
