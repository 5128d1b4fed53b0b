// Constants on daughters. A missing value agrees with any, so `VP -> V[SUBCAT=trans] NP` cannot
// become `NP => V[SUBCAT=trans]`. It is turned round: a daughter that is known to have some value
// keeps to the expansions that allow that value, and so `V[SUBCAT=intrans] >< NP`.

#include <algorithm>

#include <fmt/core.h>

#include "rules/import/draft.hpp"
#include "support/strings.hpp"

namespace pg::importing {
namespace {

/// The values of a daughter's feature that the same expansions allow.
struct Case {
  Term term = 0;
  Site site;
  Value atoms;
  std::vector<bool> is_allowed;  ///< by expansion
  TermSet excluded = {};
  std::vector<Demand> demands = {};
  std::vector<const Case*> rivals = {};  ///< which no expansion allows beside it

  bool is_banned() const { return std::ranges::count(is_allowed, true) == 0; }
};

class ConstantFinder {
 public:
  ConstantFinder(Draft& draft, SortId mother)
      : draft_(draft),
        construction_(draft.constructions[mother]),
        structure_(construction_.structure),
        expansions_(draft.backbone.sorts[mother].expansions) {
    std::ranges::transform(structure_.sequences, std::back_inserter(phrases_), terms_of);
  }

  void add() {
    for (Term term = 0; term < structure_.sorts.size(); ++term) {
      for (const auto& entry : draft_.values.of(structure_.sorts[term])) {
        add_cases(term, {structure_.sorts[term], entry.first});
      }
    }
    for (Case& one : cases_) {
      if (one.is_banned()) {
        ban(one);
      } else {
        restrict_sisters(one);
      }
    }
    for (auto one = cases_.begin(); one != cases_.end(); ++one) {
      std::for_each(one + 1, cases_.end(), [&](Case& other) { keep_apart(*one, other); });
    }
    for (const Case& one : cases_) {
      account_for(one);
    }
  }

 private:
  Slot slot_of(std::size_t expansion, std::size_t index, const Site& site) const {
    return slot_at(*expansions_[expansion].instance, index, draft_.feature_at(site).path);
  }

  void add_cases(Term term, const Site& site) {
    std::vector<std::pair<std::size_t, Slot>> slots;
    for (std::size_t expansion = 0; expansion < expansions_.size(); ++expansion) {
      for (const Daughter& daughter : expansions_[expansion].daughters) {
        if (daughter.sort == site.sort) {
          slots.emplace_back(expansion, slot_of(expansion, daughter.index, site));
        }
      }
    }
    std::map<std::vector<bool>, Value> by_slots;
    for (const std::string& atom : draft_.feature_at(site).atoms.atoms()) {
      std::vector<bool> allows;
      allows.reserve(slots.size());
      for (const auto& entry : slots) {
        allows.push_back(entry.second.allows(atom));
      }
      by_slots[allows].add(atom);
    }
    for (const auto& [allows, atoms] : by_slots) {
      if (std::ranges::count(allows, false) == 0) {
        continue;
      }
      std::vector<bool> is_allowed(expansions_.size());
      for (std::size_t at = 0; at < slots.size(); ++at) {
        is_allowed[slots[at].first] = is_allowed[slots[at].first] || allows[at];
      }
      cases_.push_back({term, site, atoms, std::move(is_allowed)});
    }
  }

  /// "f=a|b", or one for each atom where a set of them proves nothing.
  std::vector<std::string> tests_for(const Case& one, std::string_view sign) {
    const FlatFeature& feature = draft_.feature_at(one.site);
    const std::string name = draft_.test(one.site) + std::string(sign);
    if (!feature.is_blurred && one.atoms != draft_.values.domain_of(feature.path)) {
      return {name + written_value(one.atoms)};
    }
    std::vector<std::string> tests;
    for (const std::string& atom : one.atoms.atoms()) {
      tests.push_back(name + written_name(atom));
    }
    return tests;
  }

  std::string text_of(const Case& one) {
    std::vector<std::string> patterns;
    for (const std::string& test : tests_for(one, "=")) {
      patterns.push_back(fmt::format("{}[{}]", draft_.pattern_of(one.site.sort), test));
    }
    return join(patterns, " | ");
  }

  void ban(const Case& one) {
    std::ranges::copy(tests_for(one, "!="),
                      std::back_inserter(construction_.conditions[one.site.sort]));
  }

  static void assume(const Case& one, Constraints& constraints) {
    for (const Term other : members_of(one.excluded)) {
      constraints.set_exclusion(one.term, other, true);
    }
    constraints.demands.insert(constraints.demands.end(), one.demands.begin(), one.demands.end());
  }

  /// Whether these daughters can be together, by all that is stated of these cases.
  bool is_possible(const std::vector<const Case*>& cases, TermSet present,
                   const TermSet& absent) const {
    Constraints constraints = structure_.constraints;
    for (const Case* one : cases) {
      assume(*one, constraints);
      present.set(one->term);
    }
    return has_model(constraints, present, absent) == Answer::yes;
  }

  void restrict_sisters(Case& one) {
    std::vector<TermSet> family;
    for (std::size_t expansion = 0; expansion < expansions_.size(); ++expansion) {
      one.excluded |= phrases_[expansion][one.term] ? phrases_[expansion] : TermSet();
      if (one.is_allowed[expansion]) {
        family.push_back(TermSet(phrases_[expansion]).reset(one.term));
      }
    }
    one.excluded.reset(one.term);
    for (const TermSet& sisters : family) {
      one.excluded &= ~sisters;
    }
    for (const TermSet& wanted : hitting_sets(std::move(family), structure_.most_demands())) {
      one.demands.push_back({one.term, wanted});
    }
    for (const Term other : members_of(one.excluded)) {
      one.excluded.reset(other);
      const bool stays = is_possible({&one}, TermSet().set(other), {});
      one.excluded.set(other, stays);
    }
    for (std::size_t left = one.demands.size(); left > 0; --left) {
      const Demand demand = one.demands.back();
      one.demands.pop_back();
      if (is_possible({&one}, {}, demand.wanted)) {
        one.demands.insert(one.demands.begin(), demand);
      }
    }
    for (const Demand& demand : one.demands) {
      construction_.conditional.push_back(
          {"requirement", text_of(one) + " => " + draft_.pattern_of(structure_, demand.wanted)});
    }
    if (one.excluded.any()) {
      construction_.conditional.push_back(
          {"exclusion", text_of(one) + " >< " + draft_.pattern_of(structure_, one.excluded)});
    }
  }

  void keep_apart(Case& one, Case& other) {
    if (one.term == other.term || one.is_banned() || other.is_banned()) {
      return;
    }
    for (std::size_t expansion = 0; expansion < expansions_.size(); ++expansion) {
      if (one.is_allowed[expansion] && other.is_allowed[expansion]) {
        return;
      }
    }
    const bool disagree = construction_.agreeing.contains({one.site, other.site}) &&
                          !one.atoms.shares_atom_with(other.atoms);
    one.rivals.push_back(&other);
    other.rivals.push_back(&one);
    if (!disagree && is_possible({&one, &other}, {}, {})) {
      construction_.conditional.push_back({"exclusion", text_of(one) + " >< " + text_of(other)});
    }
  }

  /// Whether the properties refuse the expansion when one of its daughters is this case.
  bool is_refused(const Case& one, std::size_t expansion) const {
    if (one.is_banned() || !is_possible({&one}, phrases_[expansion], ~phrases_[expansion])) {
      return true;
    }
    return std::ranges::any_of(one.rivals, [&](const Case* rival) {
      return std::ranges::any_of(expansions_[expansion].daughters, [&](const Daughter& sister) {
        const Symbol constant = slot_of(expansion, sister.index, rival->site).constant;
        return sister.sort == rival->site.sort && constant &&
               rival->atoms.contains(constant.name());
      });
    });
  }

  /// Whether `twin` takes the daughters of `expansion`, with this case at a position.
  bool is_taken_by(std::size_t twin, std::size_t expansion, std::size_t position,
                   const Case& one) const {
    if (structure_.sequences[twin] != structure_.sequences[expansion]) {
      return false;
    }
    for (std::size_t at = 0; at < expansions_[expansion].daughters.size(); ++at) {
      const Daughter& daughter = expansions_[expansion].daughters[at];
      for (const auto& entry : draft_.values.of(daughter.sort)) {
        const Site site{daughter.sort, entry.first};
        const Slot own = slot_of(expansion, daughter.index, site);
        const Slot its = slot_of(twin, expansions_[twin].daughters[at].index, site);
        const bool is_changed = at == position && site == one.site;
        const bool is_near = at == position &&
                             overlap({0, entry.second.path}, {0, draft_.feature_at(one.site).path});
        for (const std::string& atom : (is_changed ? one.atoms : entry.second.atoms).atoms()) {
          if ((is_changed || (!is_near && own.allows(atom))) && !its.allows(atom)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  void account_for(const Case& one) {
    for (std::size_t expansion = 0; expansion < expansions_.size(); ++expansion) {
      const std::vector<Daughter>& daughters = expansions_[expansion].daughters;
      for (std::size_t at = 0; at < daughters.size(); ++at) {
        const std::size_t index = daughters[at].index;
        bool is_kept = daughters[at].sort != one.site.sort ||
                       slot_of(expansion, index, one.site).allows(one.atoms.atoms().front()) ||
                       is_refused(one, expansion);
        for (std::size_t twin = 0; !is_kept && twin < expansions_.size(); ++twin) {
          is_kept = is_taken_by(twin, expansion, at, one);
        }
        if (!is_kept) {
          draft_.dropped.drop(expansions_[expansion].rule(),
                              {{index, draft_.feature_at(one.site).path}},
                              "no property that suits all the rules keeps out",
                              fmt::format("{}[{}={}]", draft_.pattern_of(one.site.sort),
                                          one.site.feature, one.atoms.text()));
        }
      }
    }
  }

  Draft& draft_;
  DraftConstruction& construction_;
  const Structure& structure_;
  const std::vector<Expansion>& expansions_;
  std::vector<TermSet> phrases_;  ///< by expansion
  std::vector<Case> cases_;
};

}  // namespace

void add_constants(Draft& draft, SortId mother) {
  if (draft.constructions[mother].structure.has_constraints) {
    ConstantFinder(draft, mother).add();
  }
}

}  // namespace pg::importing
