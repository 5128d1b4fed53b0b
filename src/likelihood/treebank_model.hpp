#pragma once

#include <array>
#include <unordered_set>
#include <vector>

#include "likelihood/layer_model.hpp"

namespace pg {

/// The models of all the layers, kept to judge trees that the treebank does not have.
class TreebankModel {
 public:
  /// The tree must have been read with every feature. Past `most_words_to_learn` it is passed over.
  void add(const Tree& tree);

  /// Once all the trees are there. The result is the same for any number of threads.
  void train(unsigned threads);

 private:
  friend class TreeVersions;

  AnnotatedCorpus corpus_;
  std::vector<LayerModel> layers_;           ///< none before training, and none for no tree
  std::unordered_set<std::uint64_t> trees_;  ///< a hash of each, with its annotation
  std::array<std::size_t, FoldedModels::folds> words_in_fold_{};
};

/// Judges versions of one tree, by models that have seen neither that tree nor a copy of it.
class TreeVersions {
 public:
  TreeVersions(const TreebankModel& model, const Tree& original);

  /// How many words those models have learnt from.
  std::size_t words_learnt() const { return words_learnt_; }

  /// Turns to another version.
  void take(const Tree& tree);

  /// Of what one of its nodes has in a layer, given the rest. In a dependency tree, a word and its
  /// phrase are one node.
  double log_probability(NodeId node, Layer layer);

 private:
  const TreebankModel& model_;
  AnnotatedCorpus version_;
  std::vector<AnnotatedCorpus::Index> indices_;
  std::size_t fold_ = FoldedModels::folds;
  std::size_t words_learnt_;
  Prediction prediction_;
};

}  // namespace pg
