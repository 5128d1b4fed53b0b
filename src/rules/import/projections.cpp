// The `project` statements of all categories: which are needed, what they blur, and their text.

#include <algorithm>

#include <fmt/core.h>

#include "rules/import/draft.hpp"
#include "support/strings.hpp"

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

/// With `atom`, the sources whose feature has that value.
std::string sources_text(const Draft& draft, const Step& step, const std::string* atom = nullptr) {
  std::vector<std::string> patterns;
  for (const Site& source : step.sources) {
    const std::string& pattern = draft.pattern_of(source.sort);
    if (source.feature.empty()) {
      patterns.push_back(pattern);
    } else if (atom == nullptr) {
      patterns.push_back(fmt::format("{}[{}]", pattern, written_name(source.feature)));
    } else if (draft.feature_at(source).atoms.contains(*atom)) {
      patterns.push_back(
          fmt::format("{}[{}={}]", pattern, written_name(source.feature), written_name(*atom)));
    }
  }
  return step.sources.empty() ? "_" : join(patterns, " | ");
}

/// What follows the feature's name in each of its statements.
std::vector<std::string> tails_of(const Draft& draft, const Site& mother,
                                  const std::vector<Step>& steps) {
  std::vector<std::string> tails;
  for (const Step& step : steps) {
    if (!step.is_by_value) {
      tails.push_back((step.constant.empty() ? "" : '=' + written_value(step.constant)) + " from " +
                      sources_text(draft, step));
      continue;
    }
    for (const std::string& atom : draft.feature_at(mother).atoms.atoms()) {
      if (const std::string sources = sources_text(draft, step, &atom); !sources.empty()) {
        tails.push_back(fmt::format("={} from {}", written_name(atom), sources));
      }
    }
  }
  return tails;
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

std::vector<WrittenStatement> projection_statements(const Draft& draft, SortId mother) {
  std::vector<WrittenStatement> statements;
  std::map<std::string, std::size_t> copies;  // features with one plain statement share a line
  for (const auto& [name, steps] : draft.constructions[mother].projections) {
    const std::vector<std::string> tails = tails_of(draft, {mother, name}, steps);
    if (tails.size() == 1 && tails.front().starts_with(' ')) {
      const auto [line, is_new] = copies.try_emplace(tails.front(), statements.size());
      if (!is_new) {
        std::string& text = statements[line->second].text;
        text.insert(text.size() - tails.front().size(), ", " + written_name(name));
        continue;
      }
    }
    for (const std::string& tail : tails) {
      statements.push_back({"project", written_name(name) + tail});
    }
  }
  return statements;
}

}  // namespace pg::importing
