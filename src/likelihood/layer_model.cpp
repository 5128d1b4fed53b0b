#include "likelihood/layer_model.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "likelihood/attachments.hpp"
#include "likelihood/label_predictors.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

unsigned bits_for(const AnnotatedCorpus& corpus) {
  return std::clamp(static_cast<unsigned>(std::bit_width(corpus.count_nodes())) + 5, 12U, 20U);
}

/// In an order that mixes the documents.
std::vector<AnnotatedCorpus::Index> trees_to_learn(const AnnotatedCorpus& corpus) {
  std::vector<AnnotatedCorpus::Index> trees(corpus.trees().size());
  std::iota(trees.begin(), trees.end(), 0);
  std::ranges::sort(trees, {}, [](AnnotatedCorpus::Index tree) { return mixed_hash(tree, tree); });
  std::size_t words = 0;
  std::size_t taken = 0;
  for (; taken < trees.size() && words < most_words_to_learn; ++taken) {
    const AnnotatedCorpus::AnnotatedTree& tree = corpus.trees()[trees[taken]];
    words += tree.end_of_words - tree.first_word;
  }
  trees.resize(taken);
  return trees;
}

/// Slots with the same key have the same candidates, and a model of their own.
std::uint64_t key_of_slot(const AnnotatedCorpus& corpus, const AnnotationSlot& slot) {
  const bool has_dependencies = corpus.tree_of(slot.node).has_dependencies;
  const AnnotatedCorpus::Node& node = corpus.node(slot.node);
  std::uint32_t category = node.category;
  if (slot.layer == Layer::category) {
    category = node.external_tag != 0 ? 1 : 0;
  } else if (slot.layer == Layer::function && has_dependencies &&
             node.mother == AnnotatedCorpus::none) {
    // A root and a dependent have no relation in common.
    category = 0;
  } else if (slot.layer == Layer::function && node.external_tag != 0) {
    category = node.external_tag;
  }
  return mixed_hash(has_dependencies, corpus.is_word(slot.node), category, slot.feature);
}

}  // namespace

std::uint64_t hash_of_words(const AnnotatedCorpus& corpus,
                            const AnnotatedCorpus::AnnotatedTree& tree) {
  std::uint64_t hash = 0;
  for (AnnotatedCorpus::Index word = tree.first_word; word < tree.end_of_words; ++word) {
    hash = mixed_hash(hash, corpus.word(word).lower);
  }
  return hash;
}

LayerModel::LayerModel(const AnnotatedCorpus& corpus, Layer layer)
    : layer_(layer), models_(bits_for(corpus)) {
  if (layer != Layer::attachment) {
    collect_candidates(corpus);
  }
  Choice choice;
  // A second pass learns more of the errors, and so finds fewer.
  for (const AnnotatedCorpus::Index index : trees_to_learn(corpus)) {
    const AnnotatedCorpus::AnnotatedTree& tree = corpus.trees()[index];
    const std::size_t fold = fold_of(hash_of_words(corpus, tree));
    for_each_slot(corpus, tree.first_node, tree.end_of_nodes, layer,
                  [&](const AnnotationSlot& slot) {
                    if (describe(corpus, slot, choice)) {
                      models_.learn(choice, fold);
                    }
                  });
  }
}

/// The commonest values of each key. Any other is a candidate only where it is annotated.
void LayerModel::collect_candidates(const AnnotatedCorpus& corpus) {
  for_each_slot(corpus, 0, static_cast<AnnotatedCorpus::Index>(corpus.count_nodes()), layer_,
                [&](const AnnotationSlot& slot) {
                  Values& values = values_[key_of_slot(corpus, slot)];
                  ++values.counts[annotated_value(corpus, slot)];
                  ++values.total;
                });
  for (auto& entry : values_) {
    Values& values = entry.second;
    values.candidates = keys_of(values.counts);
    std::ranges::stable_sort(values.candidates, std::greater(),
                             [&](std::uint32_t value) { return values.counts.at(value); });
    values.candidates.resize(
        std::min(values.candidates.size(), FoldedModels::most_shared_candidates - 1));
  }
}

const LayerModel::Values& LayerModel::values_of(std::uint64_t key) const {
  const auto found = values_.find(key);
  return found != values_.end() ? found->second : no_values_;
}

bool LayerModel::describe(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                          Choice& choice) const {
  choice.clear();
  if (layer_ == Layer::attachment) {
    describe_attachment(corpus, slot.node, choice);
    return choice.candidates.size() > 1;
  }
  const std::uint64_t key = key_of_slot(corpus, slot);
  const std::uint32_t value = annotated_value(corpus, slot);
  std::vector<std::uint32_t>& candidates = choice.candidates = values_of(key).candidates;
  choice.annotated =
      static_cast<std::size_t>(std::ranges::find(candidates, value) - candidates.begin());
  if (choice.annotated == candidates.size()) {
    candidates.push_back(value);
  }
  if (candidates.size() < 2) {
    return false;
  }
  choice.predictors.start_list(key);
  add_label_predictors(corpus, slot, choice.predictors);
  return true;
}

bool LayerModel::predict(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                         std::size_t fold, Prediction& prediction) const {
  if (!describe(corpus, slot, prediction.choice)) {
    return false;
  }
  models_.predict(prediction.choice, fold, prediction.probabilities);
  return true;
}

double LayerModel::log_probability(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                                   std::size_t fold, Prediction& prediction) const {
  constexpr float least_probability = 1e-9F;
  float probability = 1;
  if (predict(corpus, slot, fold, prediction)) {
    probability = prediction.probabilities[prediction.choice.annotated];
  }
  if (layer_ != Layer::attachment) {
    // A value that was never a candidate has no weights, so the model cannot have learnt to shun
    // it.
    const Values& values = values_of(key_of_slot(corpus, slot));
    if (!values.counts.contains(annotated_value(corpus, slot))) {
      const float least =
          values.candidates.empty() ? 1 : std::ranges::min(prediction.probabilities);
      probability = std::min(least, 1 / (values.total + 1)) / 2;
    }
  }
  return std::log(std::max(probability, least_probability));
}

float LayerModel::commonness(const AnnotatedCorpus& corpus, const AnnotationSlot& slot) const {
  const Values& values = values_.at(key_of_slot(corpus, slot));
  return values.counts.at(annotated_value(corpus, slot)) /
         values.counts.at(values.candidates.front());
}

}  // namespace pg
