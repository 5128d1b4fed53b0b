#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "likelihood/layer.hpp"
#include "likelihood/log_linear.hpp"

namespace pg {

/// With fewer words than this, nothing is usual yet.
constexpr std::size_t fewest_words_to_learn = 500;

/// Past this many, the models learn from only some of the trees.
constexpr std::size_t most_words_to_learn = 500'000;

/// Sentences with the same words share a fold, or a repeated error would vouch for itself.
std::uint64_t hash_of_words(const AnnotatedCorpus& corpus,
                            const AnnotatedCorpus::AnnotatedTree& tree);
inline std::size_t fold_of(std::uint64_t hash_of_words) {
  return (hash_of_words >> 32U) % FoldedModels::folds;
}

/// A model's view of one slot. It can be filled again without allocation.
struct Prediction {
  Choice choice;
  std::vector<float> probabilities;  ///< of its candidates
};

/// Predicts one layer of a node from the rest of its tree. Once it is made, threads may share it.
class LayerModel {
 public:
  /// Learns from the corpus, in an order that is the same in every run.
  LayerModel(const AnnotatedCorpus& corpus, Layer layer);

  // Below, the corpus is the one that was learnt, or has that as its base. `fold` is as for
  // FoldedModels.

  /// Returns false if there is nothing to choose.
  bool predict(const AnnotatedCorpus& corpus, const AnnotationSlot& slot, std::size_t fold,
               Prediction& prediction) const;

  /// Of the value that the slot has, even if no node like it had that value.
  double log_probability(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                         std::size_t fold, Prediction& prediction) const;

  /// How common a learnt slot's label is, as a share of the commonest one that it could have.
  float commonness(const AnnotatedCorpus& corpus, const AnnotationSlot& slot) const;

 private:
  struct Values {
    std::map<std::uint32_t, float> counts;
    float total = 0;
    std::vector<std::uint32_t> candidates;
  };

  void collect_candidates(const AnnotatedCorpus& corpus);
  const Values& values_of(std::uint64_t key) const;
  bool describe(const AnnotatedCorpus& corpus, const AnnotationSlot& slot, Choice& choice) const;

  Layer layer_;
  FoldedModels models_;
  std::unordered_map<std::uint64_t, Values> values_;  ///< by the key of a slot
  Values no_values_;
};

}  // namespace pg
