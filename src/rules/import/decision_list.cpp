// A mother's values. `project` cannot ask which rule made a phrase, only which daughters it has,
// and the first statement that finds one decides. So each feature gets a decision list: a statement
// may come next if it is right for every shape that the earlier ones have not settled.

#include <algorithm>

#include "rules/import/draft.hpp"

namespace pg::importing {
namespace {

/// Each value takes a statement of its own.
constexpr std::size_t most_values_apart = 8;

/// Where one shape's mother has a feature from.
struct Origin {
  const Shape* shape = nullptr;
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
    for (const Shape& shape : draft.backbone.sorts[mother].shapes) {
      open_.push_back(origin_in(shape));
    }
  }

  std::vector<Step> steps() {
    while (std::ranges::any_of(open_, &Origin::is_wanted) &&
           (add_tentative_steps() || add_deciding_step(false) || add_deciding_step(true))) {
    }
    for (const Origin& origin : open_) {
      give_up(origin);
    }
    return std::move(steps_);
  }

 private:
  enum class Effect { misses, errs, is_harmless, serves };

  Origin origin_in(const Shape& shape) const {
    Origin origin{&shape, slot_at(*shape.instance, 0, feature_.path)};
    for (const Daughter& daughter : shape.daughters) {
      for (const auto& [name, feature] : draft_.values.of(daughter.sort)) {
        if (!origin.slot.constant && shares(origin, daughter, feature.path)) {
          origin.sources.insert({daughter.sort, name});
        }
      }
    }
    origin.is_wanted = origin.slot.constant || !origin.sources.empty();
    for (const rules::Generalization& generalization : shape.rule().generalizations) {
      if (!origin.is_wanted && moved(feature_.path, generalization.of_mother, {})) {
        origin.is_wanted = true;
        origin.conjuncts = conjuncts_of(shape, generalization);
      }
    }
    return origin;
  }

  /// None unless all are there, with the value at the mother's own path.
  static std::set<SortId> conjuncts_of(const Shape& shape, const rules::Generalization& common) {
    std::set<SortId> conjuncts;
    for (const auto& [index, path] : common.of_daughters) {
      const auto found = std::ranges::find(shape.daughters, index, &Daughter::index);
      if (found == shape.daughters.end() || path != common.of_mother) {
        return {};
      }
      conjuncts.insert(found->sort);
    }
    return conjuncts;
  }

  static bool shares(const Origin& origin, const Daughter& daughter, const Path& path) {
    return slot_at(*origin.shape->instance, daughter.index, path).is_same_as(origin.slot);
  }

  static bool lacks(const Origin& origin, const Daughter& daughter, const Path& path) {
    return slot_at(*origin.shape->instance, daughter.index, path).is_void;
  }

  /// Whether a value that this daughter has is the mother's, in every open shape.
  bool is_reliable(const Site& site) const {
    const Path& path = draft_.feature_at(site).path;
    return std::ranges::all_of(open_, [&](const Origin& origin) {
      return std::ranges::all_of(origin.shape->daughters, [&](const Daughter& daughter) {
        return daughter.sort != site.sort || shares(origin, daughter, path) ||
               lacks(origin, daughter, path);
      });
    });
  }

  /// Statements that test a daughter's value, and so settle no shape. They serve where the value
  /// changes its name, and where any of several daughters may be the one to have it.
  bool add_tentative_steps() {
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
    steps_.push_back({.sources = {sites.begin(), sites.end()}, .is_by_value = renames});
    for (Origin& origin : open_) {
      origin.is_wanted = origin.is_wanted && count_in(origin) == 0;
    }
    return true;
  }

  Effect effect_of(const Step& step, const Origin& origin) const {
    std::vector<Daughter> found;
    for (const Daughter& daughter : origin.shape->daughters) {
      if (step.sources.empty() ||
          std::ranges::count(step.sources, daughter.sort, &Site::sort) > 0) {
        found.push_back(daughter);
      }
    }
    if (found.empty()) {
      return Effect::misses;
    }
    const Effect right = origin.is_wanted ? Effect::serves : Effect::is_harmless;
    if (!step.constant.empty()) {
      const Symbol constant = origin.slot.constant;
      return constant && step.constant.contains(constant.name()) ? right : Effect::errs;
    }
    const auto is_source = [&](SortId sort) {
      return std::ranges::count(step.sources, sort, &Site::sort) > 0;
    };
    if (step.is_generalization && !origin.conjuncts.empty() &&
        std::ranges::all_of(origin.conjuncts, is_source)) {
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

  std::vector<Step> candidates() const {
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
      for (const Daughter& daughter : origin.shape->daughters) {
        if (origin.slot.constant) {
          signs_of_constant[origin.slot.constant.name()].insert(daughter.sort);
        }
      }
    }
    std::vector<Step> candidates;
    candidates.reserve(sources.size());
    for (const SortId sort : sources) {
      candidates.push_back({.sources = {{sort, ""}}});
    }
    for (const std::set<SortId>& conjuncts : conjunctions) {
      Step& step = candidates.emplace_back(Step{.sources = {}, .is_generalization = true});
      for (const SortId sort : conjuncts) {
        step.sources.push_back({sort, ""});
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

  /// A statement that gives any value to the shapes for which `step` errs, by daughters that are
  /// not in the first shape that it serves.
  std::optional<Step> shield_for(const Step& step) const {
    // A domain of one atom would pass for a known value.
    if (domain_.atoms().size() < 2 || domain_.atoms().size() > most_listed_values) {
      return std::nullopt;
    }
    const auto served = std::ranges::find_if(
        open_, [&](const Origin& origin) { return effect_of(step, origin) == Effect::serves; });
    const auto count_wanted_with = [&](const Daughter& daughter) {
      return std::ranges::count_if(open_, [&](const Origin& origin) {
        return origin.is_wanted && origin.shape->has(daughter.sort);
      });
    };
    Step shield{.sources = {}, .constant = domain_};
    for (const Origin& origin : open_) {
      if (effect_of(step, origin) != Effect::errs ||
          (!shield.sources.empty() && effect_of(shield, origin) != Effect::misses)) {
        continue;
      }
      std::vector<Daughter> signs = origin.shape->daughters;
      std::erase_if(signs, [&](const Daughter& one) { return served->shape->has(one.sort); });
      if (signs.empty()) {
        return std::nullopt;
      }
      shield.sources.push_back({std::ranges::min(signs, {}, count_wanted_with).sort, ""});
    }
    return shield;
  }

  bool add_deciding_step(bool may_shield) {
    std::vector<Step> best;
    std::size_t most_served = 0;
    for (const Step& step : candidates()) {
      std::map<Effect, std::size_t> counts;
      for (const Origin& origin : open_) {
        ++counts[effect_of(step, origin)];
      }
      if (counts[Effect::serves] <= most_served) {
        continue;
      }
      if (counts[Effect::errs] == 0) {
        best = {step};
      } else if (const auto shield = may_shield ? shield_for(step) : std::nullopt) {
        best = {*shield, step};
      } else {
        continue;
      }
      most_served = counts[Effect::serves];
    }
    for (const Step& step : best) {
      settle(step, &step != &best.back());
    }
    return !best.empty();
  }

  void settle(const Step& step, bool is_shield) {
    std::erase_if(open_, [&](const Origin& origin) {
      const Effect effect = effect_of(step, origin);
      if (effect != Effect::misses && (is_shield || effect != Effect::serves)) {
        give_up(origin);
      }
      return effect != Effect::misses;
    });
    steps_.push_back(step);
  }

  void give_up(const Origin& origin) {
    if (origin.is_wanted) {
      draft_.ledger.lose(origin.shape->rule(), {{0, feature_.path}},
                         "no `project` that suits all the rules gives", name_);
    }
  }

  Draft& draft_;
  const std::string& name_;
  const FlatFeature& feature_;
  const Value& domain_;
  std::vector<Origin> open_;
  std::vector<Step> steps_;
};

}  // namespace

std::vector<Step> decision_list(Draft& draft, const Site& mother) {
  return DecisionList(draft, mother.sort, mother.feature).steps();
}

}  // namespace pg::importing
