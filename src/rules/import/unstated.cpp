// The equations that no part of the translation tries to state, each with its reason.

#include <algorithm>
#include <set>

#include "rules/import/draft.hpp"

namespace pg::importing {
namespace {

using EquationSet = std::set<std::pair<const rules::Rule*, std::size_t>>;

bool is_category_path(const rules::IndexedPath& side) {
  return side.path == Path{rules::category_feature()};
}

bool has_values_at(const Draft& draft, SortId sort, const rules::IndexedPath& side) {
  return is_category_path(side) ||
         std::ranges::any_of(draft.values.of(sort), [&](const auto& entry) {
           return overlap(side, {side.index, entry.second.path});
         });
}

void note_expansion(Draft& draft, const Expansion& expansion, EquationSet& with_values) {
  const rules::Rule& rule = expansion.rule();
  const std::vector<std::vector<rules::IndexedPath>> all = sides_of(rule);
  for (std::size_t number = 0; number < all.size(); ++number) {
    for (const rules::IndexedPath& side : all[number]) {
      const auto daughter = std::ranges::find(expansion.daughters, side.index, &Daughter::index);
      if (side.index == 0) {
        continue;
      }
      if (daughter == expansion.daughters.end()) {
        draft.dropped.drop_equation(rule, number, "a tree does not show an empty",
                                    rule.daughters[side.index - 1].name);
      } else if (!draft.backbone.sorts[daughter->sort].is_category()) {
        draft.dropped.drop_equation(rule, number, "a daughter may have no category");
      } else if (has_values_at(draft, daughter->sort, side)) {
        with_values.emplace(&rule, number);
      }
    }
  }
}

std::string_view reason_against(const Draft& draft, const Instance& instance, std::size_t number,
                                const std::vector<rules::IndexedPath>& sides,
                                const EquationSet& with_values) {
  const rules::Rule& rule = *instance.rule;
  const Sort& mother = draft.backbone.sorts[instance.mother];
  const bool is_of_mother =
      std::ranges::all_of(sides, [](const auto& side) { return side.index == 0; });
  if (std::ranges::all_of(sides, is_category_path)) {
    return {};
  }
  if (!mother.is_category()) {
    return "the mother may have no category";
  }
  if (rule.daughters.empty()) {
    return "a tree does not show an empty phrase";
  }
  if (!rule.is_lexical() && !draft.constructions[instance.mother].structure.has_constraints) {
    return "the rules are too varied";
  }
  if (sides.size() == 2 && sides[0].index == sides[1].index &&
      !slot_at(instance, sides[0].index, sides[0].path).constant) {
    return "a label cannot share a value with itself";
  }
  if (!is_of_mother && !with_values.contains({&rule, number}) &&
      !draft.dropped.has_dropped(rule, number)) {
    return "no word or rule gives the daughter a value there";
  }
  return {};
}

}  // namespace

void note_unstated(Draft& draft) {
  EquationSet with_values;  // those at which some daughter has a value
  for (const Sort& sort : draft.backbone.sorts) {
    for (const Expansion& expansion : sort.expansions) {
      note_expansion(draft, expansion, with_values);
    }
  }
  for (const Instance& instance : draft.backbone.instances) {
    const std::vector<std::vector<rules::IndexedPath>> all = sides_of(*instance.rule);
    for (std::size_t number = 0; number < all.size(); ++number) {
      const std::string reason(reason_against(draft, instance, number, all[number], with_values));
      if (!reason.empty()) {
        draft.dropped.drop_equation(*instance.rule, number, reason);
      }
    }
  }
}

}  // namespace pg::importing
