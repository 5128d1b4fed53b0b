#pragma once

#include "properties/repair/likelihood.hpp"

namespace pg {

/// What a treebank says about the repairs of one tree.
///
/// Facts, such as that a tag takes a feature, come from the treebank and from the tree.
/// Probabilities come from the other trees alone: else a tree would vouch for its own error.
class Evidence {
 public:
  /// `treebank` may have learnt from the tree or not, and must outlive this object.
  Evidence(const Likelihood& treebank, const Tree& tree);

  /// Whether a fact holds anywhere. Its key is from `key_of_feature_use` or the like.
  bool has(std::uint64_t fact) const { return treebank_.count_of(fact) + own_.count_of(fact) > 0; }

  /// Times the event's weight.
  double log_probability(const Event& event) const;

  /// 0 if the other trees have the combination. Else the logarithm of the chance that its context,
  /// seen so often without it, has it this time.
  double log_novelty(const Combination& combination) const;

  /// From 0, with no other tree, towards 1 as the other trees have more words.
  double weight() const;

  const FeatureFilter& features() const { return treebank_.features(); }

 private:
  double count_elsewhere(std::uint64_t key) const;

  const Likelihood& treebank_;
  Likelihood own_;
  std::uint64_t copies_;  ///< of the tree, in the treebank
};

}  // namespace pg
