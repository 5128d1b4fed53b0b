#include "analysis/audit/doubts.hpp"

#include <algorithm>
#include <cmath>

#include "likelihood/layer_model.hpp"

namespace pg {
namespace {

/// `ease_of_slip` is less than 1 for a rare label, which an annotator seldom writes by mistake.
Doubt doubt_of(const AnnotationSlot& slot, const Prediction& prediction, float ease_of_slip) {
  constexpr float least_probability = 1e-9F;
  const auto& [choice, probabilities] = prediction;
  const float own = std::max(probabilities[choice.annotated], least_probability);
  Doubt doubt{std::log2(1 + (1 - own) / own * ease_of_slip), slot.feature};
  for (std::size_t index = 0; index < probabilities.size(); ++index) {
    if (index != choice.annotated && probabilities[index] >= doubt.confidence) {
      doubt.confidence = probabilities[index];
      doubt.suggested = choice.candidates[index];
    }
  }
  doubt.is_likelier = doubt.confidence > own;
  return doubt;
}

}  // namespace

std::vector<Doubt> doubt_layer(const AnnotatedCorpus& corpus, Layer layer) {
  const LayerModel model(corpus, layer);
  std::vector<Doubt> doubts(corpus.count_nodes());
  Prediction prediction;
  for (const AnnotatedCorpus::AnnotatedTree& tree : corpus.trees()) {
    if (!tree.is_audited) {
      continue;
    }
    const std::size_t fold = fold_of(hash_of_words(corpus, tree));
    for_each_slot(
        corpus, tree.first_node, tree.end_of_nodes, layer, [&](const AnnotationSlot& slot) {
          if (!model.predict(corpus, slot, fold, prediction)) {
            return;
          }
          const Doubt doubt =
              doubt_of(slot, prediction,
                       layer == Layer::attachment ? 1 : std::sqrt(model.commonness(corpus, slot)));
          if (doubt.surprisal > doubts[slot.node].surprisal) {
            doubts[slot.node] = doubt;
          }
        });
  }
  return doubts;
}

}  // namespace pg
