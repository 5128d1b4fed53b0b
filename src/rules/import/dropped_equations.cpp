#include "rules/import/dropped_equations.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace pg::importing {

bool overlap(const rules::IndexedPath& one, const rules::IndexedPath& other) {
  const auto [in_one, in_other] = std::ranges::mismatch(one.path, other.path);
  return one.index == other.index && (in_one == one.path.end() || in_other == other.path.end());
}

std::vector<std::vector<rules::IndexedPath>> sides_of(const rules::Rule& rule) {
  std::vector<std::vector<rules::IndexedPath>> sides;
  for (const rules::Equation& equation : rule.equations) {
    sides.push_back({equation.left});
    if (const auto* right = std::get_if<rules::IndexedPath>(&equation.right)) {
      sides.back().push_back(*right);
      if (right->index == equation.left.index && right->path == equation.left.path) {
        sides.back().clear();
      }
    }
  }
  for (const rules::Generalization& generalization : rule.generalizations) {
    sides.push_back(generalization.of_daughters);
    sides.back().push_back({0, generalization.of_mother});
  }
  return sides;
}

void DroppedEquations::drop(const rules::Rule& rule, const std::vector<rules::IndexedPath>& paths,
                            const std::string& reason, const std::string& item) {
  std::vector<std::ptrdiff_t> counts;
  std::ptrdiff_t most = 1;
  for (const std::vector<rules::IndexedPath>& sides : sides_of(rule)) {
    counts.push_back(std::ranges::count_if(paths, [&](const rules::IndexedPath& path) {
      return std::ranges::any_of(sides, [&](const auto& side) { return overlap(side, path); });
    }));
    most = std::max(most, counts.back());
  }
  for (std::size_t number = 0; number < counts.size(); ++number) {
    if (counts[number] == most) {
      drop_equation(rule, number, reason, item);
    }
  }
}

void DroppedEquations::drop_equation(const rules::Rule& rule, std::size_t number,
                                     const std::string& reason, const std::string& item) {
  std::set<std::string>& items = reasons_[{&rule, number}][reason];
  if (!item.empty()) {
    items.insert(item);
  }
}

std::vector<DroppedEquation> DroppedEquations::dropped_from(const rules::Rule& rule) const {
  constexpr std::size_t most_items = 4;
  std::vector<DroppedEquation> dropped;
  for (auto entry = reasons_.lower_bound({&rule, 0});
       entry != reasons_.end() && entry->first.first == &rule; ++entry) {
    const std::size_t number = entry->first.second;
    std::vector<std::string> parts;
    for (const auto& [reason, items] : entry->second) {
      std::vector<std::string> named(items.begin(), items.end());
      if (named.size() > most_items) {
        named.resize(most_items - 1);
        named.push_back(counted(items.size() - named.size(), "other"));
      }
      parts.push_back(named.empty() ? reason : reason + ' ' + list_in_words(named, "or"));
    }
    if (number < rule.equations.size()) {
      const rules::Equation& equation = rule.equations[number];
      dropped.push_back({equation.text, equation.place, join(parts, "; ")});
    } else {
      const rules::Generalization& one = rule.generalizations[number - rule.equations.size()];
      dropped.push_back({one.text, one.place, join(parts, "; ")});
    }
  }
  return dropped;
}

}  // namespace pg::importing
