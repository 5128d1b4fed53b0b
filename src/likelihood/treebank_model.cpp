#include "likelihood/treebank_model.hpp"

#include <optional>

#include "support/ordered_pool.hpp"

namespace pg {
namespace {

std::uint64_t hash_of_annotation(const AnnotatedCorpus& corpus,
                                 const AnnotatedCorpus::AnnotatedTree& tree) {
  std::uint64_t hash = hash_of_words(corpus, tree);
  for (AnnotatedCorpus::Index index = tree.first_node; index < tree.end_of_nodes; ++index) {
    const AnnotatedCorpus::Node& node = corpus.node(index);
    hash = mixed_hash(hash, node.category, node.function, node.bundle,
                      node.mother == AnnotatedCorpus::none ? 0 : node.mother - index);
  }
  return hash;
}

}  // namespace

void TreebankModel::add(const Tree& tree) {
  if (tree.empty() || corpus_.count_words() >= most_words_to_learn) {
    return;
  }
  corpus_.add(tree);
  const AnnotatedCorpus::AnnotatedTree& added = corpus_.trees().back();
  trees_.insert(hash_of_annotation(corpus_, added));
  words_in_fold_.at(fold_of(hash_of_words(corpus_, added))) +=
      added.end_of_words - added.first_word;
}

void TreebankModel::train(unsigned threads) {
  if (corpus_.trees().empty()) {
    return;
  }
  OrderedPool<Layer, std::optional<LayerModel>> pool(
      threads,
      [this] {
        return [this](const Layer& layer) {
          return LayerModel(corpus_, layer);
        };
      },
      [this](const Layer&, std::optional<LayerModel>& model) {
        layers_.push_back(std::move(model).value());
      });
  for (const Layer layer : all_layers) {
    pool.submit(layer, 0);
  }
  pool.drain();
}

TreeVersions::TreeVersions(const TreebankModel& model, const Tree& original)
    : model_(model), version_(&model.corpus_), words_learnt_(model.corpus_.count_words()) {
  take(original);
  const AnnotatedCorpus::AnnotatedTree& tree = version_.trees().front();
  if (model.trees_.contains(hash_of_annotation(version_, tree))) {
    fold_ = fold_of(hash_of_words(version_, tree));
    words_learnt_ -= model.words_in_fold_.at(fold_);
  }
}

void TreeVersions::take(const Tree& tree) {
  version_.remove_trees();
  indices_ = version_.add(tree);
}

double TreeVersions::log_probability(NodeId node, Layer layer) {
  const AnnotatedCorpus::Index index = indices_[node];
  if (words_learnt_ == 0 || index == AnnotatedCorpus::none) {
    return 0;
  }
  const LayerModel& model = model_.layers_.at(static_cast<std::size_t>(layer));
  double sum = 0;
  for_each_slot(version_, index, index + 1, layer, [&](const AnnotationSlot& slot) {
    sum += model.log_probability(version_, slot, fold_, prediction_);
  });
  return sum;
}

}  // namespace pg
