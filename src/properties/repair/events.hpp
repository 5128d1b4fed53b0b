#pragma once

// The model of how usual a tree is, as the events that the tree consists of. The same events are
// counted in a treebank and estimated for a repair.

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "model/avm.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// An outcome in ever narrower contexts, all as hashes.
struct Event {
  struct Context {
    std::uint64_t key = 0;

    /// How many observations the estimate from the wider contexts is worth here.
    double prior_weight = 0;
  };

  std::uint64_t outcome = 0;
  std::span<const Context> contexts;

  /// Other events account for the estimate from so many of the widest contexts, and this one only
  /// for how the narrower ones change it.
  std::size_t accounted_for = 0;

  /// Of its logarithm. The events of a tree are not independent, so their plain product would count
  /// some evidence twice. Those of dependency trees are fitted to real corrections.
  double weight = 1;
};

using VisitEvent = std::function<void(const Event&)>;

/// The word that heads a phrase of a dependency tree, or that of one of its daughters.
struct DependencyWord {
  const Avm* label = nullptr;  ///< of the daughter
  std::string_view form;
  std::int64_t distance = 0;  ///< from the head, in words; negative before it
};

/// A daughter in a tree of phrases.
struct Daughter {
  const Avm* label = nullptr;
  const Avm* first_daughter = nullptr;  ///< null for a word
};

void for_each_phrase_event(const Avm& mother, std::span<const Daughter> daughters,
                           const VisitEvent& visit);
void for_each_dependency_event(const Avm& mother, std::span<const DependencyWord> daughters,
                               const VisitEvent& visit);

/// The word given its tag, but for a factor that no tag changes, and those of its features that
/// the filter keeps. With `is_invented` the tag is an event too.
void for_each_leaf_event(const Avm& label, std::string_view word, const FeatureFilter& features,
                         bool is_invented, const VisitEvent& visit);

/// An outcome in one context, of which it only matters whether a treebank ever has it.
struct Combination {
  std::uint64_t context = 0;
  std::uint64_t outcome = 0;

  friend bool operator==(const Combination&, const Combination&) = default;
};

/// As counted by the events of a leaf.
Combination tag_of_word(const Avm& label, std::string_view word);

/// A word's XPOS and all its features, whether the grammar reads them or not, given its tag.
Combination bundle_of_tag(const Avm& label);

/// Those that a bundle may hold, and the builtin ones but `lemma`.
const FeatureFilter& bundled_features();

// The keys of facts that a treebank either has or lacks.
/// Some node with the label's category has the feature.
std::uint64_t key_of_feature_use(const Avm& label, std::string_view feature);
/// Arcs with the relations of these two phrases cross.
std::uint64_t key_of_crossing(const Avm& one_phrase, const Avm& other_phrase);

/// The word has this tag, and the `func` of its own label or, in a dependency tree, its phrase's.
std::uint64_t key_of_word_use(std::string_view word, const Avm& label, const Avm& function);

std::uint64_t mix_hashes(std::uint64_t hash, std::uint64_t next);

}  // namespace pg
