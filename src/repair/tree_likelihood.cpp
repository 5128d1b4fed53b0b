#include "repair/tree_likelihood.hpp"

#include "judge/preparation.hpp"

namespace pg {

std::int64_t TreeLikelihood::of_leaf(const EditableTree& tree, NodeId leaf) const {
  const Avm& label = tree.labels()[tree.label(leaf)];
  const std::string word = label.find(builtin::word)->text();
  if (tree.is_new(leaf)) {
    return likelihood_.of_invented_leaf(label, word);
  }
  const Avm& original = tree.labels()[original_.label(leaf)];
  if (label.category() != original.category()) {
    return likelihood_.of_leaf(label, word);
  }
  const std::string_view old_word = tree.source().word(leaf);
  if (word == old_word) {
    return likelihood_.of_leaf(label, word) + likelihood_.of_added_features(label, original);
  }
  // Another form brings its features from the lexicon, so they are no evidence against it.
  const auto features_of = [&](const Avm& one) {
    Avm mapped = apply_maps(tree.labels().grammar(), one);
    look_up(tree.labels().grammar(), mapped);
    return mapped.entries().size();
  };
  const bool is_vaguer = features_of(label) < features_of(original);
  return likelihood_.of_leaf(original, old_word) + Likelihood::of_other_form +
         (is_vaguer ? Likelihood::of_vaguer_form : 0);
}

std::int64_t TreeLikelihood::of(const EditableTree& tree) const {
  const EditLabels& labels = tree.labels();
  std::int64_t sum = 0;
  std::vector<const Avm*> daughters;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (!tree.has(node)) {
      sum += !tree.is_new(node) && tree.source().is_leaf(node) ? Likelihood::of_lost_word : 0;
    } else if (tree.is_leaf(node)) {
      sum += of_leaf(tree, node);
    } else {
      daughters.clear();
      for (const NodeId daughter : tree.daughters(node)) {
        daughters.push_back(&labels[tree.label(daughter)]);
      }
      sum += likelihood_.of_phrase(labels[tree.label(node)], daughters);
    }
  }
  return sum;
}

}  // namespace pg
