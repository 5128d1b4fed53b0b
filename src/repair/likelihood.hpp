#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "tree/tree.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// How usual local trees and tags are in a treebank, which decides between repairs that tie. It is
/// a probabilistic context-free grammar over the file's own labels, with smoothing. Until it has
/// learnt from a tree, it prefers fewer nodes.
class Likelihood {
 public:
  /// Of a word's other features, only those that `features` keeps are counted.
  explicit Likelihood(FeatureFilter features) : features_(std::move(features)) {}

  /// The tree must have been read with its words, `func` and those features.
  void learn(const Tree& tree);

  /// Moves in what another has learnt. Past a bound on memory, events not yet seen are not added.
  void take_from(Likelihood& other);

  // Logarithms, as integers so that their sums do not depend on the order of the terms.
  std::int64_t of_phrase(const Avm& mother, std::span<const Avm* const> daughters) const;
  std::int64_t of_leaf(const Avm& label, std::string_view word) const;

  /// Never above 0: the sentence does not vouch for a word that `insert` has made up.
  std::int64_t of_invented_leaf(const Avm& label, std::string_view word) const;

  /// What it costs that a leaf has features that its `original` lacked: little where its tag
  /// usually has them. Escapes such as `Typo=Yes` would otherwise mend everything for nothing.
  std::int64_t of_added_features(const Avm& label, const Avm& original) const;

  /// For another form of a word: about one time in twenty.
  static constexpr std::int64_t of_other_form = -3'000'000;

  /// As much again where that form fits by saying less, as "l'" does of gender.
  static constexpr std::int64_t of_vaguer_form = of_other_form;

  /// Outweighs all else. A tree with a word less has fewer parts to be improbable, so without this
  /// `delete` would win nearly every tie.
  static constexpr std::int64_t of_lost_word = -(std::int64_t{1} << 48U);

 private:
  /// An outcome in a context, both as hashes.
  struct Event {
    std::uint64_t context;
    std::uint64_t outcome;
  };

  void count(Event event);
  double count_of(std::uint64_t key) const;
  double probability(Event event, double prior, double prior_weight) const;
  double share_of_tag(const Avm& label) const;
  bool is_counted(std::string_view feature) const;
  void learn_phrase(const Avm& mother, std::span<const Avm* const> daughters);
  void learn_leaf(const Avm& label, std::string_view word);

  FeatureFilter features_;
  std::unordered_map<std::uint64_t, std::uint64_t> counts_;
};

}  // namespace pg
