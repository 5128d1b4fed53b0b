// duplicate: two properties have the same violations at some nodes, which then count twice.

#include <algorithm>
#include <set>
#include <unordered_map>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "support/strings.hpp"

namespace pg::lint {
namespace {

using Occurrences = std::map<std::string, std::set<std::string>>;

void add_occurrences(const Pattern& pattern, char side, Occurrences& by_variable) {
  std::vector<Sort> earlier;
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (Sort& sort : sorts_of(alternative)) {
      // The first alternative that matches supplies the variables, so overlapping ones have a rank.
      const auto rank =
          std::ranges::count_if(earlier, [&](const Sort& one) { return overlap(one, sort); });
      for (const auto& [feature, variable] : alternative.coreferences) {
        by_variable[variable].insert(fmt::format("{}{} {} {}", side, rank, sort.key, feature));
      }
      earlier.push_back(std::move(sort));
    }
  }
}

/// An agreement's equations, without the names of their variables.
std::string equations_key(const Pattern& mother, const Pattern& first, const Pattern& second) {
  Occurrences by_variable;
  add_occurrences(mother, 'm', by_variable);
  add_occurrences(first, 'b', by_variable);
  add_occurrences(second, 'c', by_variable);
  std::set<std::string> equations;
  for (const auto& [variable, occurrences] : by_variable) {
    if (occurrences.size() > 1) {
      equations.insert(join(occurrences, "\n"));
    }
  }
  return join(equations, "\n\n");
}

/// Equal for properties that ask the same of a node's daughters.
std::string demand_key(const Linter& linter, std::size_t index) {
  const Property& property = linter.grammar.properties[index];
  const std::string& first = linter.firsts[index].key;
  const std::string& second = linter.seconds[index].key;
  std::string forward = fmt::format("{}\n{}\n", first, second);
  std::string backward = fmt::format("{}\n{}\n", second, first);
  const KindInfo& kind = info(property.kind);
  if (kind.has_variables()) {
    const Pattern& mother = linter.grammar.mother_of(property);
    forward += equations_key(mother, property.first, property.last());
    backward += equations_key(mother, property.last(), property.first);
  }
  return fmt::format("{} {}", kind.name,
                     kind.is_symmetric() ? std::min(forward, backward) : forward);
}

/// The sorts of either that the other includes.
std::vector<std::string> shared_sorts(const Meaning& one, const Meaning& other) {
  std::vector<std::string> shared;
  for (const Sort& sort : one.sorts) {
    if (other.includes(sort)) {
      shared.push_back(sort.text());
    }
  }
  for (const Sort& sort : other.sorts) {
    if (one.includes(sort) && std::ranges::count(shared, sort.text()) == 0) {
      shared.push_back(sort.text());
    }
  }
  return shared;
}

/// Blames the one that can go without loss, else the later one.
void warn_of_duplicate(Linter& linter, std::size_t earlier, std::size_t later,
                       const std::vector<std::string>& shared) {
  const bool later_can_go = linter.mother_of(earlier).includes(linter.mother_of(later));
  const bool earlier_can_go = linter.mother_of(later).includes(linter.mother_of(earlier));
  const bool blames_earlier = earlier_can_go && !later_can_go;
  const Property& repeat = linter.grammar.properties[blames_earlier ? earlier : later];
  const Property& kept = linter.grammar.properties[blames_earlier ? later : earlier];
  linter.warn(Code::duplicate, repeat.place,
              fmt::format("this repeats `{}` ({}), so it counts twice in {}", kept.text,
                          linter.where(kept.place, repeat.place), list_in_words(shared, "and")),
              later_can_go || earlier_can_go
                  ? "remove it; @weight makes a property count for more"
                  : "state it once, in a construction that joins the two patterns with |");
}

/// The properties with one demand that are still to be compared, by their mothers' categories.
class AlikeProperties {
 public:
  void add(std::size_t property, const Meaning& mother) {
    for (const Sort& sort : mother.sorts) {
      by_category_[sort.category].insert(property);
    }
  }

  void remove(std::size_t property, const Meaning& mother) {
    for (const Sort& sort : mother.sorts) {
      by_category_[sort.category].erase(property);
    }
  }

  /// Those that may apply to the same node.
  std::set<std::size_t> candidates_for(const Meaning& mother) {
    std::set<std::size_t> found = by_category_[""];
    for (const Sort& sort : mother.sorts) {
      const auto first =
          sort.any_category ? by_category_.begin() : by_category_.try_emplace(sort.category).first;
      const auto last = sort.any_category ? by_category_.end() : std::next(first);
      for (auto entry = first; entry != last; ++entry) {
        found.insert(entry->second.begin(), entry->second.end());
      }
    }
    return found;
  }

 private:
  std::map<std::string_view, std::set<std::size_t>> by_category_;  ///< empty for any
};

}  // namespace

void check_duplicates(Linter& linter) {
  std::unordered_map<std::string, AlikeProperties> by_demand;
  for (std::size_t index = 0; index < linter.grammar.properties.size(); ++index) {
    const Meaning& mother = linter.mother_of(index);
    AlikeProperties& alike = by_demand[demand_key(linter, index)];
    bool stays = true;
    for (const std::size_t other : alike.candidates_for(mother)) {
      const Meaning& earlier = linter.mother_of(other);
      const std::vector<std::string> shared = shared_sorts(earlier, mother);
      if (shared.empty()) {
        continue;
      }
      warn_of_duplicate(linter, other, index, shared);
      // A property that another makes needless is reported once, and compared no further.
      stays = !earlier.includes(mother);
      if (!stays) {
        break;
      }
      if (mother.includes(earlier)) {
        alike.remove(other, earlier);
      }
    }
    if (stays) {
      alike.add(index, mother);
    }
  }
}

}  // namespace pg::lint
