#pragma once

#include <cstdint>
#include <unordered_map>

#include "model/tree.hpp"
#include "properties/repair/events.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// What a tree must be read with to be learnt, given the features that a grammar reads.
FeatureFilter features_to_learn(const FeatureFilter& read);

/// What is usual in a treebank, as counts over the file's own labels.
class Likelihood {
 public:
  /// Of a node's other features, only those that `features` keeps are counted.
  explicit Likelihood(FeatureFilter features) : features_(std::move(features)) {}

  /// The tree must have been read with `features_to_learn` of those. Returns a key that
  /// counts the trees that the model cannot tell from it.
  std::uint64_t learn(const Tree& tree);

  /// Moves in what another has learnt. Past a bound on memory, events not yet seen are not added.
  void take_from(Likelihood& other);

  const FeatureFilter& features() const { return features_; }

  /// Of a context, of an outcome mixed into its context, or of a fact.
  std::uint64_t count_of(std::uint64_t key) const;

  static constexpr std::uint64_t key_of_words = 0;

 private:
  void learn_phrase(const Tree& tree, NodeId node, const std::vector<NodeId>& heads,
                    const VisitEvent& count);
  void learn_crossings(const Tree& tree, const std::vector<NodeId>& heads);

  FeatureFilter features_;
  std::unordered_map<std::uint64_t, std::uint64_t> counts_;
};

}  // namespace pg
