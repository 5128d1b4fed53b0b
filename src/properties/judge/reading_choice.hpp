#pragma once

// The best choice of readings, found bottom-up. All that a phrase passes on to her mother is her
// label after projection, so of the choices below her it is enough to keep the best for each label.
//
// A `Sum` is a Merit, or holds one: it has `+=` and `is_better_than`.

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "model/unjudged_tree.hpp"
#include "properties/judge/local_tree_cache.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// The most combinations of her daughters' labels that are tried for one phrase.
constexpr std::uint32_t most_choices = 100'000;

/// For a phrase whose daughters have more than `most_choices`.
UnjudgedTree too_many_readings(const Tree& tree, NodeId phrase);

/// A label that a node can have, with the best choice of readings that gives it.
template <class Sum>
struct LabelOption {
  LabelId label{};
  Sum sum = {};
  /// For a leaf, the number of a reading. For a phrase, a digit for each daughter's option.
  std::uint32_t choice = 0;
};

/// In the order of their choices, which is that of the readings from the first leaf to the last.
template <class Sum>
using LabelOptions = std::vector<LabelOption<Sum>>;

/// Of the options whose labels have the same `key_of(label)`, keeps the first of the best.
template <class Sum, class KeyOf>
void keep_best_by(LabelOptions<Sum>& options, KeyOf key_of) {
  if (options.size() < 2) {
    return;
  }
  const auto key = [&](const LabelOption<Sum>& option) {
    return key_of(option.label);
  };
  std::ranges::stable_sort(options, {}, key);
  auto kept = options.begin();
  for (auto option = kept + 1; option != options.end(); ++option) {
    if (key(*option) != key(*kept)) {
      *++kept = *option;
    } else if (option->sum.is_better_than(kept->sum)) {
      *kept = *option;
    }
  }
  options.erase(kept + 1, options.end());
  std::ranges::sort(options, {}, &LabelOption<Sum>::choice);
}

/// For the root, which passes nothing on.
template <class Sum>
void keep_best(LabelOptions<Sum>& options) {
  keep_best_by(options, [](LabelId) { return 0; });
}

/// `judge(local_tree)` returns the LabelOption of one local tree, without a choice.
template <class Sum, class Judge>
void list_leaf_options(std::span<const LabelId> readings, Judge judge, LabelOptions<Sum>& options) {
  options.clear();
  for (std::uint32_t choice = 0; choice < readings.size(); ++choice) {
    options.emplace_back(judge(readings.subspan(choice, 1))).choice = choice;
  }
  keep_best_by(options, index_of);
}

/// First drops from the daughters' options those that the mother cannot tell from better ones: the
/// digits of a choice count what is left. Returns false if that is more than `most_choices`.
template <class Sum, class Judge>
bool list_phrase_options(LocalTreeCache& cache, LabelId mother,
                         std::span<LabelOptions<Sum>* const> daughters, Judge judge,
                         LabelOptions<Sum>& options) {
  std::uint64_t choices = 1;
  for (LabelOptions<Sum>* daughter : daughters) {
    keep_best_by(*daughter, [&](LabelId label) { return cache.view_of(mother, label); });
    choices *= daughter->size();
    if (choices > most_choices) {
      return false;
    }
  }
  options.clear();
  std::vector<LabelId> local_tree(daughters.size() + 1, mother);
  for (std::uint32_t choice = 0; choice < choices; ++choice) {
    Sum below;
    std::size_t digits = choice;
    for (std::size_t place = daughters.size(); place > 0; --place) {
      const LabelOptions<Sum>& daughter = *daughters[place - 1];
      const LabelOption<Sum>& option = daughter[digits % daughter.size()];
      digits /= daughter.size();
      local_tree[place] = option.label;
      below += option.sum;
    }
    LabelOption<Sum>& option = options.emplace_back(judge(local_tree));
    option.sum += below;
    option.choice = choice;
  }
  keep_best_by(options, index_of);
  return true;
}

}  // namespace pg
