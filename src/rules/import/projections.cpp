// The `project` statements of all categories: which are needed, and the features that they blur.

#include <algorithm>

#include "rules/import/draft.hpp"

namespace pg::importing {
namespace {

/// `from A` and then `from B` are `from A | B`, unless they copy a value and a phrase has both.
bool can_join(const Sort& mother, const Step& first, const Step& second) {
  const auto is_plain = [](const Step& step) {
    return !step.sources.empty() && step.sources.front().feature.empty();
  };
  const auto finds = [](const Step& step, const Shape& shape) {
    return std::ranges::any_of(step.sources, [&](const Site& one) { return shape.has(one.sort); });
  };
  return is_plain(first) && is_plain(second) && first.constant == second.constant &&
         (!first.constant.empty() || std::ranges::none_of(mother.shapes, [&](const Shape& shape) {
           return finds(first, shape) && finds(second, shape);
         }));
}

std::vector<Step> joined(const Sort& mother, const std::vector<Step>& steps) {
  std::vector<Step> fewer;
  for (const Step& step : steps) {
    if (fewer.empty() || !can_join(mother, fewer.back(), step)) {
      fewer.push_back(step);
      continue;
    }
    Step& last = fewer.back();
    last.sources.insert(last.sources.end(), step.sources.begin(), step.sources.end());
    last.is_generalization = last.is_generalization || step.is_generalization;
  }
  return fewer;
}

bool blurs(const Draft& draft, const Site& mother, const Step& step) {
  // With two atoms, a union of unlike values is the whole domain, and so says nothing.
  if (step.is_generalization &&
      draft.values.domain_of(draft.feature_at(mother).path).atoms().size() > 2) {
    return true;
  }
  return step.constant.empty() && !step.is_by_value &&
         std::ranges::any_of(step.sources, [&](const Site& source) {
           const FlatFeatures& features = draft.values.of(source.sort);
           const auto found = features.find(mother.feature);
           return found != features.end() && found->second.is_blurred;
         });
}

/// Returns whether it marked any.
bool mark_blurred(Draft& draft) {
  bool has_marked = false;
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    for (const auto& [name, steps] : draft.constructions[sort].projections) {
      const Site mother{sort, name};
      if (!draft.feature_at(mother).is_blurred && std::ranges::any_of(steps, [&](const Step& step) {
            return blurs(draft, mother, step);
          })) {
        draft.values.blur(sort, name);
        has_marked = true;
      }
    }
  }
  return has_marked;
}

void read_sources(Draft& draft, const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    for (const Site& source : step.sources) {
      if (!source.feature.empty()) {
        draft.test(source);
      }
    }
  }
}

}  // namespace

void add_projections(Draft& draft) {
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    const Sort& mother = draft.backbone.sorts[sort];
    for (const auto& [name, feature] : draft.values.of(sort)) {
      if (!mother.is_too_varied) {
        draft.constructions[sort].projections[name] =
            joined(mother, decision_list(draft, {sort, name}));
      }
    }
  }
  while (mark_blurred(draft)) {
  }
}

void drop_unread_projections(Draft& draft) {
  for (std::size_t known = 0; known != draft.features_read.size();) {
    known = draft.features_read.size();
    for (const DraftConstruction& construction : draft.constructions) {
      for (const auto& [name, steps] : construction.projections) {
        if (draft.features_read.contains(name)) {
          read_sources(draft, steps);
        }
      }
    }
  }
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    for (auto& [name, steps] : draft.constructions[sort].projections) {
      if (draft.features_read.contains(name) || steps.empty()) {
        continue;
      }
      steps.clear();
      for (const rules::Rule* rule : draft.backbone.sorts[sort].rules) {
        draft.ledger.lose(*rule, {{0, draft.feature_at({sort, name}).path}}, "no property tests",
                          name);
      }
    }
  }
}

}  // namespace pg::importing
