#include "rules/grammar/possibilities.hpp"

#include <algorithm>
#include <optional>

namespace pg::rules {
namespace {

bool is_generalized_over(const Rule& rule, std::size_t index) {
  return std::ranges::any_of(rule.generalizations, [&](const Generalization& generalization) {
    return std::ranges::count(generalization.of_daughters, index, &IndexedPath::index) > 0;
  });
}

void take_daughter(const Rule& rule, std::size_t index, const Possibilities& partial,
                   const Possibilities& daughter, Possibilities& results, Unifier& unifier) {
  results.cut_if((partial.is_cut() && !daughter.empty()) ||
                 (daughter.is_cut() && !partial.empty()));
  if (partial.empty() || daughter.empty()) {
    return;
  }
  const Symbol feature = index_feature(index);
  const bool is_needed_later = is_generalized_over(rule, index);
  for (const Description& description : daughter.all()) {
    if (!categories_may_agree(rule.daughters[index - 1].category, category_in(description))) {
      continue;
    }
    for (const Description& indexed : partial.all()) {
      unifier.clear();
      const Unifier::Node root = unifier.add(indexed);
      if (!unifier.unify_at(root, feature, unifier.add(description))) {
        continue;
      }
      const Unifier::Node rest = unifier.add_empty();
      for (const Description::Arc& arc : indexed.arcs(Description::root)) {
        if (arc.feature != feature || is_needed_later) {
          unifier.unify_at(rest, arc.feature, root + arc.value);
        }
      }
      results.add(unifier.extract(rest));
      if (results.overflows()) {
        return;
      }
    }
  }
}

}  // namespace

void Possibilities::add(Description description) {
  if (std::ranges::find(all_, description) != all_.end()) {
    return;
  }
  if (all_.size() == most) {
    is_cut_ = true;
  } else {
    all_.push_back(std::move(description));
  }
}

std::vector<Symbol> Possibilities::categories() const {
  std::vector<Symbol> found;
  for (const Description& description : all_) {
    if (const Symbol category = category_in(description);
        std::ranges::count(found, category) == 0) {
      found.push_back(category);
    }
  }
  return found;
}

std::size_t Possibilities::hash() const {
  std::size_t combined = 0;
  for (const Description& description : all_) {
    combined = combined * 31 + description.hash();
  }
  return combined;
}

std::size_t Possibilities::bytes() const {
  constexpr std::size_t overhead = 128;
  constexpr std::size_t node_and_arc = 40;
  std::size_t sum = overhead;
  for (const Description& description : all_) {
    sum += overhead + node_and_arc * description.size();
  }
  return sum;
}

bool TreeDaughter::fits(const Constituent& wanted) const {
  if (possibilities == nullptr || wanted.word) {
    return possibilities == nullptr && !word.empty() && wanted.word == word;
  }
  return std::ranges::any_of(possibilities->all(), [&](const Description& description) {
    return categories_may_agree(wanted.category, category_in(description));
  });
}

Possibilities possible_mothers(const Rule& rule, std::span<const TreeDaughter> daughters,
                               const Possibilities& empty, Unifier& unifier) {
  // What the rule has become, by the number of the tree's daughters that it has taken.
  std::vector<Possibilities> partial(daughters.size() + 1);
  partial.front().add(rule.description);
  for (std::size_t index = 1; index <= rule.daughters.size(); ++index) {
    const Constituent& wanted = rule.daughters[index - 1];
    std::vector<Possibilities> next(partial.size());
    for (std::size_t taken = 0; taken < partial.size(); ++taken) {
      if (!wanted.word) {
        take_daughter(rule, index, partial[taken], empty, next[taken], unifier);
      }
      if (taken == daughters.size() || !daughters[taken].fits(wanted)) {
        continue;
      }
      if (wanted.word) {
        next[taken + 1] = partial[taken];
      } else {
        take_daughter(rule, index, partial[taken], *daughters[taken].possibilities, next[taken + 1],
                      unifier);
      }
    }
    partial = std::move(next);
  }
  Possibilities results;
  results.cut_if(partial.back().is_cut());
  for (const Description& indexed : partial.back().all()) {
    unifier.clear();
    const Unifier::Node mother = unifier.reach(unifier.add(indexed), index_feature(0)).value();
    if (add_generalizations(rule, indexed, unifier, mother)) {
      results.add(unifier.extract(mother));
    }
  }
  return results;
}

void add_unified(const Possibilities& left, const Possibilities& right, Possibilities& results,
                 Unifier& unifier) {
  results.cut_if(left.is_cut() || (right.is_cut() && !left.empty()));
  for (const Description& one : left.all()) {
    for (const Description& other : right.all()) {
      if (std::optional<Description> both = unifier.unified(one, other)) {
        results.add(std::move(*both));
      }
      if (results.overflows()) {
        return;
      }
    }
  }
}

}  // namespace pg::rules
