#include <algorithm>

#include <fmt/core.h>

#include "rules/import/draft.hpp"
#include "support/strings.hpp"

namespace pg::importing {
namespace {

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
