#include "support/spelling.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::u32string folded_letters(std::string_view text) {
  return code_points_of(to_lower(text));
}

/// Insertions, deletions, substitutions and swaps of neighbours each cost 1.
std::size_t edit_distance(const std::u32string& from, const std::u32string& to) {
  std::vector<std::size_t> two_above(to.size() + 1);
  std::vector<std::size_t> above(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t substitution = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, substitution});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// The candidates that are close enough to be meant, by their distance and else in their order.
std::multimap<std::size_t, std::string> near_spellings(std::string_view typed,
                                                       const std::vector<std::string>& candidates) {
  constexpr std::size_t longest = 200;
  if (typed.size() > longest) {
    return {};
  }
  const std::u32string wrong = folded_letters(typed);
  const std::size_t tolerance = std::clamp<std::size_t>((wrong.size() + 1) / 3, 1, 3);
  std::multimap<std::size_t, std::string> near;
  for (const std::string& candidate : candidates) {
    const std::u32string right = folded_letters(candidate);
    const std::size_t shorter = std::min(wrong.size(), right.size());
    const std::size_t longer = std::max(wrong.size(), right.size());
    std::size_t distance = longer - shorter > tolerance ? longer : edit_distance(wrong, right);
    // People abbreviate and spell out: "plural" for "pl", "gender" for "gend".
    if (shorter >= 2 && (wrong.starts_with(right) || right.starts_with(wrong))) {
      distance = std::min(distance, tolerance);
    }
    const bool shares_a_letter = distance < longer;
    if (distance <= tolerance && shares_a_letter) {
      near.emplace(distance, candidate);
    }
  }
  return near;
}

}  // namespace

std::optional<std::string> nearest_spelling(std::string_view typed,
                                            const std::vector<std::string>& candidates) {
  const auto near = near_spellings(typed, candidates);
  return near.empty() ? std::nullopt : std::optional(near.begin()->second);
}

std::string suggest(std::string_view typed, const std::vector<std::string>& candidates,
                    std::string_view otherwise) {
  if (const auto nearest = nearest_spelling(typed, candidates)) {
    return fmt::format("did you mean \"{}\"?", *nearest);
  }
  return std::string(otherwise);
}

std::vector<std::string> quoted_nearest_spellings(std::string_view word,
                                                  const std::vector<std::string>& candidates,
                                                  std::size_t most) {
  std::vector<std::string> nearest;
  for (const auto& [distance, next] : near_spellings(word, candidates)) {
    if (nearest.size() < most && std::ranges::count(nearest, quote(next)) == 0) {
      nearest.push_back(quote(next));
    }
  }
  return nearest;
}

}  // namespace pg
