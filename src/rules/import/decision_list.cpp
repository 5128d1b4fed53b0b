// A mother's values. `project` cannot ask which rule made a phrase, only which daughters it has,
// and the first statement that finds one decides. So each feature gets a decision list: a statement
// may come next if it is right for every expansion that the earlier ones have not settled.

#include <algorithm>

#include "rules/import/draft.hpp"

namespace pg::importing {
namespace {

/// Each value takes a statement of its own.
constexpr std::size_t most_values_apart = 8;

/// Where one expansion's mother has a feature from.
struct Origin {
  const Expansion* expansion = nullptr;
  Slot slot = {};
  std::set<Site> sources = {};      ///< the daughters' features that share her value
  std::set<SortId> conjuncts = {};  ///< whose values she generalizes
  bool is_wanted = false;           ///< she has a value, and no statement gives it yet
};

class DecisionList {
 public:
  DecisionList(Draft& draft, SortId mother, const std::string& name)
      : draft_(draft),
        name_(name),
        feature_(draft.feature_at({mother, name})),
        domain_(draft.values.domain_of(feature_.path)) {
    for (const Expansion& expansion : draft.backbone.sorts[mother].expansions) {
      open_.push_back(origin_in(expansion));
    }
  }

  std::vector<Decision> decisions() {
    while (std::ranges::any_of(open_, &Origin::is_wanted) &&
           (add_tentative_decisions() || add_final_decision(false) || add_final_decision(true))) {
    }
    for (const Origin& origin : open_) {
      give_up(origin);
    }
    return std::move(decisions_);
  }

 private:
  enum class Effect { misses, errs, is_harmless, serves };

  Origin origin_in(const Expansion& expansion) const {
    Origin origin{&expansion, slot_at(*expansion.instance, 0, feature_.path)};
    for (const Daughter& daughter : expansion.daughters) {
      for (const auto& [name, feature] : draft_.values.of(daughter.sort)) {
        if (!origin.slot.constant && shares(origin, daughter, feature.path)) {
          origin.sources.insert({daughter.sort, name});
        }
      }
    }
    origin.is_wanted = origin.slot.constant || !origin.sources.empty();
    for (const rules::Generalization& generalization : expansion.rule().generalizations) {
      if (!origin.is_wanted && rules::replace_prefix(feature_.path, generalization.of_mother, {})) {
        origin.is_wanted = true;
        origin.conjuncts = conjuncts_of(expansion, generalization);
      }
    }
    return origin;
  }

  /// None unless all are there, with the value at the mother's own path.
  static std::set<SortId> conjuncts_of(const Expansion& expansion,
                                       const rules::Generalization& common) {
    std::set<SortId> conjuncts;
    for (const auto& [index, path] : common.of_daughters) {
      const auto found = std::ranges::find(expansion.daughters, index, &Daughter::index);
      if (found == expansion.daughters.end() || path != common.of_mother) {
        return {};
      }
      conjuncts.insert(found->sort);
    }
    return conjuncts;
  }

  static bool shares(const Origin& origin, const Daughter& daughter, const Path& path) {
    return slot_at(*origin.expansion->instance, daughter.index, path).is_same_as(origin.slot);
  }

  static bool lacks(const Origin& origin, const Daughter& daughter, const Path& path) {
    return slot_at(*origin.expansion->instance, daughter.index, path).is_void;
  }

  /// Whether a value that this daughter has is the mother's, in every open expansion.
  bool is_reliable(const Site& site) const {
    const Path& path = draft_.feature_at(site).path;
    return std::ranges::all_of(open_, [&](const Origin& origin) {
      return std::ranges::all_of(origin.expansion->daughters, [&](const Daughter& daughter) {
        return daughter.sort != site.sort || shares(origin, daughter, path) ||
               lacks(origin, daughter, path);
      });
    });
  }

  /// Statements that test a daughter's value, and so settle no expansion. They serve where the
  /// value changes its name, and where any of several daughters may be the one to have it.
  bool add_tentative_decisions() {
    std::set<Site> sites;
    for (const Origin& origin : open_) {
      if (origin.is_wanted) {
        sites.insert(origin.sources.begin(), origin.sources.end());
      }
    }
    const bool has_few_values = feature_.atoms.atoms().size() <= most_values_apart;
    std::erase_if(sites, [&](const Site& site) {
      return (site.feature != name_ && !has_few_values) || !is_reliable(site);
    });
    const auto count_in = [&](const Origin& origin) {
      return std::ranges::count_if(origin.sources,
                                   [&](const Site& site) { return sites.contains(site); });
    };
    const bool renames =
        std::ranges::any_of(sites, [&](const Site& site) { return site.feature != name_; });
    if (!renames && std::ranges::none_of(open_, [&](const Origin& origin) {
          return origin.is_wanted && count_in(origin) > 1;
        })) {
      return false;
    }
    decisions_.push_back({.sources = {sites.begin(), sites.end()}, .is_by_value = renames});
    for (Origin& origin : open_) {
      origin.is_wanted = origin.is_wanted && count_in(origin) == 0;
    }
    return true;
  }

  Effect effect_of(const Decision& decision, const Origin& origin) const {
    std::vector<Daughter> found = origin.expansion->daughters;
    std::erase_if(found, [&](const Daughter& daughter) {
      return !decision.sources.empty() && !decision.has_source(daughter.sort);
    });
    if (found.empty()) {
      return Effect::misses;
    }
    const Effect right = origin.is_wanted ? Effect::serves : Effect::is_harmless;
    if (!decision.constant.empty()) {
      const Symbol constant = origin.slot.constant;
      return constant && decision.constant.contains(constant.name()) ? right : Effect::errs;
    }

    if (decision.is_generalization && !origin.conjuncts.empty() &&
        std::ranges::all_of(origin.conjuncts,
                            [&](SortId sort) { return decision.has_source(sort); })) {
      return right;
    }
    Effect effect = Effect::errs;
    for (const Daughter& daughter : found) {
      // A daughter without a value leaves the mother without one.
      if (lacks(origin, daughter, feature_.path)) {
        return Effect::is_harmless;
      }
      if (shares(origin, daughter, feature_.path)) {
        const bool has_value = draft_.values.of(daughter.sort).contains(name_);
        effect = has_value || effect == right ? right : Effect::is_harmless;
      }
    }
    return effect;
  }

  std::vector<Decision> candidates() const {
    std::set<SortId> sources;
    std::set<std::set<SortId>> conjunctions;
    std::map<std::string, std::set<SortId>> signs_of_constant;
    for (const Origin& origin : open_) {
      if (!origin.is_wanted) {
        continue;
      }
      for (const Site& site : origin.sources) {
        sources.insert(site.sort);
      }
      if (!origin.conjuncts.empty()) {
        conjunctions.insert(origin.conjuncts);
      }
      for (const Daughter& daughter : origin.expansion->daughters) {
        if (origin.slot.constant) {
          signs_of_constant[origin.slot.constant.name()].insert(daughter.sort);
        }
      }
    }
    std::vector<Decision> candidates;
    candidates.reserve(sources.size());
    for (const SortId sort : sources) {
      candidates.push_back({.sources = {{sort, ""}}});
    }
    for (const std::set<SortId>& conjuncts : conjunctions) {
      Decision& decision =
          candidates.emplace_back(Decision{.sources = {}, .is_generalization = true});
      for (const SortId sort : conjuncts) {
        decision.sources.push_back({sort, ""});
      }
    }
    for (const auto& [constant, signs] : signs_of_constant) {
      candidates.push_back({.sources = {}, .constant = {constant}});
      for (const SortId sort : signs) {
        candidates.push_back({.sources = {{sort, ""}}, .constant = {constant}});
      }
    }
    return candidates;
  }

  /// A statement that gives any value to the expansions for which `decision` errs, by daughters
  /// that are not in the first expansion that it serves.
  std::optional<Decision> shield_for(const Decision& decision) const {
    // A domain of one atom would pass for a known value.
    if (domain_.atoms().size() < 2 || domain_.atoms().size() > most_listed_values) {
      return std::nullopt;
    }
    const auto served = std::ranges::find_if(
        open_, [&](const Origin& origin) { return effect_of(decision, origin) == Effect::serves; });
    const auto count_wanted_with = [&](const Daughter& daughter) {
      return std::ranges::count_if(open_, [&](const Origin& origin) {
        return origin.is_wanted && origin.expansion->has(daughter.sort);
      });
    };
    Decision shield{.sources = {}, .constant = domain_};
    for (const Origin& origin : open_) {
      if (effect_of(decision, origin) != Effect::errs ||
          (!shield.sources.empty() && effect_of(shield, origin) != Effect::misses)) {
        continue;
      }
      std::vector<Daughter> signs = origin.expansion->daughters;
      std::erase_if(signs, [&](const Daughter& one) { return served->expansion->has(one.sort); });
      if (signs.empty()) {
        return std::nullopt;
      }
      shield.sources.push_back({std::ranges::min(signs, {}, count_wanted_with).sort, ""});
    }
    return shield;
  }

  bool add_final_decision(bool may_shield) {
    std::vector<Decision> best;
    std::size_t most_served = 0;
    for (const Decision& decision : candidates()) {
      std::map<Effect, std::size_t> counts;
      for (const Origin& origin : open_) {
        ++counts[effect_of(decision, origin)];
      }
      if (counts[Effect::serves] <= most_served) {
        continue;
      }
      if (counts[Effect::errs] == 0) {
        best = {decision};
      } else if (const auto shield = may_shield ? shield_for(decision) : std::nullopt) {
        best = {*shield, decision};
      } else {
        continue;
      }
      most_served = counts[Effect::serves];
    }
    for (const Decision& decision : best) {
      settle(decision, &decision != &best.back());
    }
    return !best.empty();
  }

  void settle(const Decision& decision, bool is_shield) {
    std::erase_if(open_, [&](const Origin& origin) {
      const Effect effect = effect_of(decision, origin);
      if (effect != Effect::misses && (is_shield || effect != Effect::serves)) {
        give_up(origin);
      }
      return effect != Effect::misses;
    });
    decisions_.push_back(decision);
  }

  void give_up(const Origin& origin) {
    if (origin.is_wanted) {
      draft_.dropped.drop(origin.expansion->rule(), {{0, feature_.path}},
                          "no `project` that suits all the rules gives", name_);
    }
  }

  Draft& draft_;
  const std::string& name_;
  const FlatFeature& feature_;
  const Value& domain_;
  std::vector<Origin> open_;
  std::vector<Decision> decisions_;
};

}  // namespace

std::vector<Decision> decision_list(Draft& draft, const Site& mother) {
  return DecisionList(draft, mother.sort, mother.feature).decisions();
}

}  // namespace pg::importing
