#include "properties/induce/classes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "support/spelling.hpp"

namespace pg::induce {
namespace {

constexpr double least_likeness = 0.85;

/// Fewer occurrences say too little of how a category behaves.
constexpr std::uint64_t least_count = 10;

/// How often a category has each mother, tags and neighbour on one side.
using Contexts = std::map<std::array<std::uint32_t, 3>, double>;

std::vector<Contexts> contexts_of(const Statistics& stats) {
  constexpr std::uint32_t edge = UINT32_MAX;
  SequenceCounter seen;
  for (const std::vector<LocalTree>& local_trees : stats.local_trees) {
    for (const auto& [mother, daughters, count] : local_trees) {
      for (std::size_t at = 0; at < daughters.size(); ++at) {
        const Role& role = daughters[at];
        const CategoryId left = at > 0 ? daughters[at - 1].category : edge;
        const CategoryId right = at + 1 < daughters.size() ? daughters[at + 1].category : edge;
        seen.add(std::array{role.category, mother.category, 2 * role.tags, left}, count);
        seen.add(std::array{role.category, mother.category, 2 * role.tags + 1, right}, count);
      }
    }
  }
  std::vector<Contexts> contexts(stats.categories.size());
  for (std::uint32_t number = 0; number < seen.size(); ++number) {
    const SequenceCounter::Sequence key = seen[number];
    const auto total = static_cast<double>(2 * stats.categories[key[0]].count);
    contexts[key[0]][{key[1], key[2], key[3]}] = static_cast<double>(seen.count(number)) / total;
  }
  return contexts;
}

/// Bhattacharyya's coefficient: 1 for equal distributions, and 0 for disjoint ones.
double likeness(const Contexts& rarer, const Contexts& commoner) {
  double sum = 0;
  for (const auto& [context, share] : rarer) {
    if (const auto shared = commoner.find(context); shared != commoner.end()) {
      sum += std::sqrt(share * shared->second);
    }
  }
  return sum;
}

/// A class would also match a node that has a choice among its members, so those stay apart.
std::set<std::string> atoms_in_choices(const Statistics& stats) {
  std::set<std::string> atoms;
  for (const Category& category : stats.categories) {
    if (!category.is_atom()) {
      atoms.insert(category.value.atoms().begin(), category.value.atoms().end());
    }
  }
  return atoms;
}

std::string name_for(const Class& folded, const Statistics& stats) {
  std::string name = stats.categories[folded.members.front()].name() + "-like";
  while (std::ranges::any_of(stats.categories,
                             [&](const Category& one) { return one.value.contains(name); })) {
    name += '_';
  }
  return name;
}

/// It is spelled almost as a category that is hundreds of times as common.
bool is_misspelt(const Category& category, const Statistics& stats) {
  constexpr std::uint64_t uses_for_a_slip = 500;
  const auto is_meant = [&](const Category& other) {
    // A longer ending, as in PRO and PROWH, is there on purpose.
    return other.count >= category.count * uses_for_a_slip && other.is_atom() &&
           other.has_leaves == category.has_leaves &&
           category.name().size() <= other.name().size() + 1 &&
           nearest_spelling(category.name(), {other.name()});
  };
  return category.count > 0 && category.is_atom() &&
         std::ranges::any_of(stats.categories, is_meant);
}

/// Besides the misspelt, those that occur once or twice in a treebank that has few such.
void mark_slips(Classes& classes, const Statistics& stats) {
  constexpr std::uint64_t trees_for_a_slip = 200;
  const auto is_rare = [](const Class& one) {
    return one.count > 0 && one.count <= 2;
  };
  const auto rare = static_cast<std::uint64_t>(std::ranges::count_if(classes.all, is_rare));
  for (Class& one : classes.all) {
    one.is_slip = (is_rare(one) && rare * trees_for_a_slip <= stats.trees) ||
                  is_misspelt(stats.categories[one.members.front()], stats);
  }
}

}  // namespace

Classes fold_categories(const Statistics& stats, std::uint64_t min_support) {
  std::vector<CategoryId> by_count(stats.categories.size());
  std::iota(by_count.begin(), by_count.end(), 0);
  std::ranges::stable_sort(by_count, std::greater(),
                           [&](CategoryId id) { return stats.categories[id].count; });
  const std::vector<Contexts> contexts = contexts_of(stats);
  const std::set<std::string> in_choices = atoms_in_choices(stats);

  Classes classes{{}, std::vector<ClassId>(by_count.size())};
  std::vector<ClassId> open;
  for (const CategoryId id : by_count) {
    const Category& category = stats.categories[id];
    const bool may_fold = category.is_atom() &&
                          category.count >= std::max(min_support, least_count) &&
                          !in_choices.contains(category.name());
    auto chosen = static_cast<ClassId>(classes.all.size());
    double best = least_likeness;
    for (std::size_t at = 0; may_fold && at < open.size(); ++at) {
      const CategoryId first = classes.all[open[at]].members.front();
      const double alike = likeness(contexts[id], contexts[first]);
      if (alike > best && category.has_leaves == stats.categories[first].has_leaves) {
        best = alike;
        chosen = open[at];
      }
    }
    if (chosen == classes.all.size()) {
      classes.all.emplace_back();
      if (may_fold) {
        open.push_back(chosen);
      }
    }
    classes.all[chosen].members.push_back(id);
    classes.all[chosen].count += category.count;
    classes.of_category[id] = chosen;
  }
  for (Class& folded : classes.all) {
    folded.name = folded.members.size() > 1 ? name_for(folded, stats) : "";
  }
  mark_slips(classes, stats);
  return classes;
}

}  // namespace pg::induce
