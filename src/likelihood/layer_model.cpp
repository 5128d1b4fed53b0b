#include "likelihood/layer_model.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <unordered_map>

#include "likelihood/attachments.hpp"
#include "likelihood/label_predictors.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

class LayerModel {
 public:
  using Index = AnnotatedCorpus::Index;

  LayerModel(const AnnotatedCorpus& corpus, Layer layer)
      : corpus_(corpus), layer_(layer), models_(bits_for(corpus)) {
    collect_candidates();
  }

  void learn(const AnnotatedCorpus::AnnotatedTree& tree) {
    const std::size_t fold = fold_of(tree);
    for_each_slot(tree, [&](const AnnotationSlot& slot) {
      if (describe(slot)) {
        models_.learn(choice_, fold);
      }
    });
  }

  void doubt(const AnnotatedCorpus::AnnotatedTree& tree, std::vector<Doubt>& doubts) {
    const std::size_t fold = fold_of(tree);
    for_each_slot(tree, [&](const AnnotationSlot& slot) {
      if (!describe(slot)) {
        return;
      }
      const std::vector<float>& probabilities = models_.probabilities(choice_, fold);
      constexpr float least_probability = 1e-9F;
      const float own = std::max(probabilities[choice_.annotated], least_probability);
      Doubt doubt{std::log2(1 + (1 - own) / own * ease_of_slip(slot)), slot.feature};
      for (std::size_t index = 0; index < probabilities.size(); ++index) {
        if (index != choice_.annotated && probabilities[index] >= doubt.confidence) {
          doubt.confidence = probabilities[index];
          doubt.suggested = choice_.candidates[index];
        }
      }
      doubt.is_likelier = doubt.confidence > own;
      if (doubt.surprisal > doubts[slot.node].surprisal) {
        doubts[slot.node] = doubt;
      }
    });
  }

 private:
  struct Values {
    std::map<std::uint32_t, float> counts;
    std::vector<std::uint32_t> candidates;
  };

  static unsigned bits_for(const AnnotatedCorpus& corpus) {
    return std::clamp(static_cast<unsigned>(std::bit_width(corpus.count_nodes())) + 5, 12U, 20U);
  }

  /// An annotator seldom writes a rare label by mistake.
  float ease_of_slip(const AnnotationSlot& slot) const {
    constexpr float power_of_share = 0.5F;
    if (layer_ == Layer::attachment) {
      return 1;
    }
    const Values& values = values_.at(key_of(slot));
    return std::pow(values.counts.at(annotated_value(corpus_, slot)) /
                        values.counts.at(values.candidates.front()),
                    power_of_share);
  }

  /// Sentences with the same words share a fold, or a repeated error would vouch for itself.
  std::size_t fold_of(const AnnotatedCorpus::AnnotatedTree& tree) const {
    std::uint64_t hash = 0;
    for (Index word = tree.first_word; word < tree.end_of_words; ++word) {
      hash = mixed_hash(hash, corpus_.word(word).lower);
    }
    return (hash >> 32U) % FoldedModels::folds;
  }

  void for_each_slot(const AnnotatedCorpus::AnnotatedTree& tree, auto visit) const {
    for (Index node = tree.first_node; node < tree.end_of_nodes; ++node) {
      if (layer_ != Layer::feature) {
        visit(AnnotationSlot{node, layer_});
        continue;
      }
      for (const AnnotatedCorpus::Feature& feature : corpus_.features(node)) {
        visit(AnnotationSlot{node, layer_, feature.name});
      }
    }
  }

  /// Slots with the same key have the same candidates, and a model of their own.
  std::uint64_t key_of(const AnnotationSlot& slot) const {
    const bool has_dependencies = corpus_.tree_of(slot.node).has_dependencies;
    const std::uint32_t category = layer_ == Layer::category ? 0 : corpus_.node(slot.node).category;
    return mixed_hash(has_dependencies, corpus_.is_word(slot.node), category, slot.feature);
  }

  /// The commonest values of each key. Any other is a candidate only where it is annotated.
  void collect_candidates() {
    if (layer_ == Layer::attachment) {
      return;
    }
    for (const AnnotatedCorpus::AnnotatedTree& tree : corpus_.trees()) {
      for_each_slot(tree, [&](const AnnotationSlot& slot) {
        ++values_[key_of(slot)].counts[annotated_value(corpus_, slot)];
      });
    }
    for (auto& entry : values_) {
      Values& values = entry.second;
      values.candidates = keys_of(values.counts);
      std::ranges::stable_sort(values.candidates, std::greater(),
                               [&](std::uint32_t value) { return values.counts.at(value); });
      values.candidates.resize(
          std::min(values.candidates.size(), FoldedModels::most_shared_candidates - 1));
    }
  }

  /// Returns whether there is anything to choose.
  bool describe(const AnnotationSlot& slot) {
    choice_.clear();
    if (layer_ == Layer::attachment) {
      describe_attachment(corpus_, slot.node, choice_);
      return choice_.candidates.size() > 1;
    }
    const std::uint64_t key = key_of(slot);
    const std::uint32_t value = annotated_value(corpus_, slot);
    std::vector<std::uint32_t>& candidates = choice_.candidates = values_.at(key).candidates;
    choice_.annotated =
        static_cast<std::size_t>(std::ranges::find(candidates, value) - candidates.begin());
    if (choice_.annotated == candidates.size()) {
      candidates.push_back(value);
    }
    if (candidates.size() < 2) {
      return false;
    }
    choice_.predictors.start_list(key);
    add_label_predictors(corpus_, slot, choice_.predictors);
    return true;
  }

  const AnnotatedCorpus& corpus_;
  Layer layer_;
  FoldedModels models_;
  std::unordered_map<std::uint64_t, Values> values_;  ///< by key
  Choice choice_;
};

}  // namespace

std::vector<Doubt> doubt_layer(const AnnotatedCorpus& corpus, Layer layer,
                               std::span<const AnnotatedCorpus::Index> sample) {
  LayerModel model(corpus, layer);
  // A second pass learns more of the errors, and so finds fewer.
  for (const AnnotatedCorpus::Index tree : sample) {
    model.learn(corpus.trees()[tree]);
  }
  std::vector<Doubt> doubts(corpus.count_nodes());
  for (const AnnotatedCorpus::AnnotatedTree& tree : corpus.trees()) {
    if (tree.is_audited) {
      model.doubt(tree, doubts);
    }
  }
  return doubts;
}

}  // namespace pg
