// The `project` statements of all categories: which are needed, what they blur, and their text.

#include <algorithm>

#include <fmt/core.h>

#include "rules/import/draft.hpp"
#include "support/strings.hpp"

namespace pg::importing {
namespace {

/// `from A` and then `from B` are `from A | B`, unless they copy a value and a phrase has both.
bool can_join(const Sort& mother, const Decision& first, const Decision& second) {
  const auto is_plain = [](const Decision& decision) {
    return !decision.sources.empty() && decision.sources.front().feature.empty();
  };
  const auto finds = [](const Decision& decision, const Expansion& expansion) {
    return std::ranges::any_of(decision.sources,
                               [&](const Site& one) { return expansion.has(one.sort); });
  };
  return is_plain(first) && is_plain(second) && first.constant == second.constant &&
         (!first.constant.empty() ||
          std::ranges::none_of(mother.expansions, [&](const Expansion& expansion) {
            return finds(first, expansion) && finds(second, expansion);
          }));
}

std::vector<Decision> joined(const Sort& mother, const std::vector<Decision>& decisions) {
  std::vector<Decision> fewer;
  for (const Decision& decision : decisions) {
    if (fewer.empty() || !can_join(mother, fewer.back(), decision)) {
      fewer.push_back(decision);
      continue;
    }
    Decision& last = fewer.back();
    last.sources.insert(last.sources.end(), decision.sources.begin(), decision.sources.end());
    last.is_generalization = last.is_generalization || decision.is_generalization;
  }
  return fewer;
}

bool blurs(const Draft& draft, const Site& mother, const Decision& decision) {
  // With two atoms, a union of unlike values is the whole domain, and so says nothing.
  if (decision.is_generalization &&
      draft.values.domain_of(draft.feature_at(mother).path).atoms().size() > 2) {
    return true;
  }
  return decision.constant.empty() && !decision.is_by_value &&
         std::ranges::any_of(decision.sources, [&](const Site& source) {
           const FlatFeatures& features = draft.values.of(source.sort);
           const auto found = features.find(mother.feature);
           return found != features.end() && found->second.is_blurred;
         });
}

/// Returns whether it marked any.
bool mark_blurred(Draft& draft) {
  bool has_marked = false;
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    for (const auto& [name, decisions] : draft.constructions[sort].projections) {
      const Site mother{sort, name};
      if (!draft.feature_at(mother).is_blurred &&
          std::ranges::any_of(decisions, [&](const Decision& decision) {
            return blurs(draft, mother, decision);
          })) {
        draft.values.blur(sort, name);
        has_marked = true;
      }
    }
  }
  return has_marked;
}

void read_sources(Draft& draft, const std::vector<Decision>& decisions) {
  for (const Decision& decision : decisions) {
    for (const Site& source : decision.sources) {
      if (!source.feature.empty()) {
        draft.test(source);
      }
    }
  }
}

/// With `atom`, the sources whose feature has that value.
std::string sources_text(const Draft& draft, const Decision& decision,
                         const std::string* atom = nullptr) {
  std::vector<std::string> patterns;
  for (const Site& source : decision.sources) {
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
  return decision.sources.empty() ? "_" : join(patterns, " | ");
}

/// What follows the feature's name in each of its statements.
std::vector<std::string> tails_of(const Draft& draft, const Site& mother,
                                  const std::vector<Decision>& decisions) {
  std::vector<std::string> tails;
  for (const Decision& decision : decisions) {
    if (!decision.is_by_value) {
      tails.push_back((decision.constant.empty() ? "" : '=' + written_value(decision.constant)) +
                      " from " + sources_text(draft, decision));
      continue;
    }
    for (const std::string& atom : draft.feature_at(mother).atoms.atoms()) {
      if (const std::string sources = sources_text(draft, decision, &atom); !sources.empty()) {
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
      for (const auto& [name, decisions] : construction.projections) {
        if (draft.features_read.contains(name)) {
          read_sources(draft, decisions);
        }
      }
    }
  }
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    for (auto& [name, decisions] : draft.constructions[sort].projections) {
      if (draft.features_read.contains(name) || decisions.empty()) {
        continue;
      }
      decisions.clear();
      for (const rules::Rule* rule : draft.backbone.sorts[sort].rules) {
        draft.dropped.drop(*rule, {{0, draft.feature_at({sort, name}).path}}, "no property tests",
                           name);
      }
    }
  }
}

std::vector<WrittenStatement> projection_statements(const Draft& draft, SortId mother) {
  std::vector<WrittenStatement> statements;
  std::map<std::string, std::size_t> copies;  // features with one plain statement share a line
  for (const auto& [name, decisions] : draft.constructions[mother].projections) {
    const std::vector<std::string> tails = tails_of(draft, {mother, name}, decisions);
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
