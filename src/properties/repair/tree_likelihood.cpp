#include "properties/repair/tree_likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "properties/judge/preparation.hpp"
#include "properties/repair/arcs.hpp"

namespace pg {
namespace {

constexpr double units = 1e6;

std::int64_t to_units(double logarithm) {
  return std::llround(logarithm * units);
}

/// Outweighs all else. A tree with a word less has fewer parts to be improbable, so without this
/// `delete` would win nearly every tie.
constexpr std::int64_t of_lost_word = -(std::int64_t{1} << 48U);

// The other constants are logarithms, and weights of logarithms. docs/reference/accuracy.md says
// how they were chosen.

/// That the tree needs some edit that was not found, or none.
constexpr double of_something_else = -1.3;

/// Against a phrase that gets another category, or is dissolved.
constexpr double of_other_phrase = -2;

/// Each layer is predicted from the others, so their plain sum would count evidence several times.
double weight_of(Layer layer) {
  return layer == Layer::attachment ? 0.5 : 0.25;
}

/// Of the logarithm of how often the treebank annotates a word or a phrase in some way.
constexpr double weight_of_count = 0.6;

double of_other_values(const Avm& old, const Avm& label) {
  constexpr double of_other_value = -1;
  // Escapes such as `Typo=Yes` would otherwise mend everything.
  constexpr double of_added_feature = -4.5;
  double sum = 0;
  for (const auto& [feature, value] : label.entries()) {
    const Value* old_value = old.find(feature);
    if (old_value == nullptr || *old_value != value) {
      sum += old_value == nullptr ? of_added_feature : of_other_value;
    }
  }
  return sum;
}

}  // namespace

TreeLikelihood::TreeLikelihood(EditableTree original)
    : original_(std::move(original)),
      evidence_(*original_.labels().evidence()),
      unedited_(evidence_.versions()),
      edited_(unedited_),
      of_original_(original_.size()) {
  unedited_.take(original_.source());
}

/// The pseudo-likelihood of the nodes that have changed, against that of the same nodes before.
std::int64_t TreeLikelihood::of(const EditableTree& tree) {
  constexpr std::uint64_t work_per_node = 20;
  const std::vector<bool> is_changed = changed_nodes(tree);
  std::int64_t sum = of_novelties(tree);
  for (NodeId node = 0; node < original_.size(); ++node) {
    sum += is_changed[node] ? of_change(tree, node) : 0;
  }
  if (unedited_.words_learnt() == 0) {
    work_ += tree.size();
    return sum;
  }
  work_ += work_per_node * tree.size();
  builder_.start(tree.labels().shared_table(), tree.from_dependencies());
  tree.fill_numbered(builder_);
  const Tree& numbered = builder_.tree();
  edited_.take(numbered);
  for (NodeId node = 0; node < numbered.size(); ++node) {
    const NodeId own = numbered.offset(node);
    sum += is_changed[own] ? of_node(edited_, node) + of_local_tree(tree, own) : 0;
  }
  for (NodeId node = 0; node < original_.size(); ++node) {
    sum -= is_changed[node] ? of_original_node(node) : 0;
  }
  return sum;
}

double TreeLikelihood::ratio(std::int64_t likelihood, std::int64_t greater) const {
  constexpr double words_for_half = 20;
  if (likelihood - greater < of_lost_word / 2) {
    return 0;
  }
  const auto words = static_cast<double>(unedited_.words_learnt());
  return std::exp(words / (words + words_for_half) * static_cast<double>(likelihood - greater) /
                  units);
}

bool TreeLikelihood::knows_what_is_usual() const {
  return unedited_.words_learnt() >= fewest_words_to_learn;
}

std::int64_t TreeLikelihood::of_no_repair(std::int64_t of_rival) {
  const std::int64_t of_lost_words = (of_rival + of_lost_word / 2) / of_lost_word * of_lost_word;
  return of_lost_words + to_units(of_something_else);
}

/// Those whose label, mother or daughters are new, or whose daughter's label.
std::vector<bool> TreeLikelihood::changed_nodes(const EditableTree& tree) const {
  std::vector<bool> is_changed(tree.size());
  for (NodeId node = 0; node < tree.size(); ++node) {
    // A word of a dependency tree counts as its phrase.
    if (tree.from_dependencies() && tree.is_leaf(node)) {
      continue;
    }
    const bool has_new_label = tree.is_new(node) || tree.label(node) != original_.label(node);
    if (has_new_label || tree.mother(node) != original_.mother(node) ||
        tree.daughters(node) != original_.daughters(node)) {
      is_changed[node] = true;
    }
    if (has_new_label && tree.mother(node) != no_node) {
      is_changed[tree.mother(node)] = true;
    }
  }
  return is_changed;
}

std::int64_t TreeLikelihood::of_node(TreeVersions& version, NodeId node) {
  constexpr std::uint64_t work_per_layer = 60;
  double sum = 0;
  for (const Layer layer : all_layers) {
    sum += weight_of(layer) * version.log_probability(node, layer);
    work_ += work_per_layer;
  }
  return to_units(sum);
}

/// The models predict what a phrase is, and not that there is one. Its daughters tell that.
std::int64_t TreeLikelihood::of_local_tree(const EditableTree& tree, NodeId node) const {
  constexpr double count_of_unseen = 0.1;
  if (tree.from_dependencies() || tree.is_leaf(node)) {
    return 0;
  }
  std::vector<const Avm*> daughters;
  for (const NodeId daughter : tree.daughters(node)) {
    daughters.push_back(&tree.avm(daughter));
  }
  const auto [context, whole] = local_tree_of(tree.avm(node), daughters);
  const auto count_of = [this](std::uint64_t fact) {
    return static_cast<double>(evidence_.count_elsewhere(fact));
  };
  return to_units(weight_of_count *
                  std::log((count_of(whole) + count_of_unseen) / (count_of(context) + 1)));
}

std::int64_t TreeLikelihood::of_original_node(NodeId node) {
  std::optional<std::int64_t>& known = of_original_[node];
  if (!known) {
    known = of_node(unedited_, node) + of_local_tree(original_, node);
  }
  return *known;
}

/// Another form brings its features from the lexicon, so they are no evidence against it. It is
/// seldom meant, and more seldom still if it fits by saying less, as "l'" does of gender.
std::int64_t TreeLikelihood::of_other_form(const EditableTree& tree, NodeId leaf) const {
  const PropertyGrammar& grammar = tree.labels().grammar();
  const auto features_of = [&](const Avm& label) {
    const Avm mapped = apply_maps(grammar, label);
    std::size_t most = mapped.entries().size();
    for (const Avm& reading : fitting_readings(grammar, mapped)) {
      most = std::max(most, reading.entries().size());
    }
    return most;
  };
  const bool is_vaguer = features_of(tree.avm(leaf)) < features_of(original_.avm(leaf));
  return to_units(is_vaguer ? -4 : -1.5);
}

/// What counts for and against the changes to one node, whatever their context.
std::int64_t TreeLikelihood::of_change(const EditableTree& tree, NodeId node) const {
  if (!tree.has(node)) {
    return original_.is_leaf(node) ? of_lost_word : to_units(of_other_phrase);
  }
  const Avm& label = tree.avm(node);
  const Avm& old = original_.avm(node);
  if (tree.from_dependencies()) {
    const NodeId word = tree.head_of(node);
    return word == no_node ? 0
                           : to_units(of_other_arc(tree, node) + of_other_word_label(tree, word));
  }
  if (!tree.is_leaf(node)) {
    return to_units(label.category() == old.category() ? of_other_values(old, label)
                                                       : of_other_phrase);
  }
  return *label.find(builtin::word) == *old.find(builtin::word)
             ? to_units(of_other_word_label(tree, node))
             : of_other_form(tree, node);
}

double TreeLikelihood::of_other_arc(const EditableTree& tree, NodeId phrase) const {
  constexpr double of_other_tag = -1.2;
  constexpr double of_other_relation = -3.7;
  constexpr double of_other_head = -1;
  constexpr double of_arc_length = -0.4;
  // Annotators take least care over these, and a mark that crosses an arc is no reason to move a
  // word.
  constexpr double of_other_head_of_punctuation = 2;

  const Avm& label = tree.avm(phrase);
  const Avm& old = original_.avm(phrase);
  const NodeId word = tree.head_of(phrase);
  const bool has_other_tag = label.category() != old.category();
  const bool has_other_relation = relation_of(label) != relation_of(old);
  double sum = (has_other_tag ? of_other_tag : 0) + (has_other_relation ? of_other_relation : 0);
  if (has_other_tag || has_other_relation) {
    sum += of_count(key_of_word_use(tree.source().word(word), tree.avm(word), label), 1);
  }
  if (tree.mother(phrase) != original_.mother(phrase)) {
    const Arc arc = arc_of(tree.source(), phrase, word, tree.head_of(tree.mother(phrase)));
    sum += is_labelled_punctuation(old) ? of_other_head_of_punctuation : of_other_head;
    sum += of_arc_length * std::log(static_cast<double>(arc.right - arc.left));
  }
  return sum;
}

/// A repair's context often has further errors, which mislead the models, and not the word's own
/// record. The count of the original's annotation has its own case in it already.
double TreeLikelihood::of_other_word_label(const EditableTree& tree, NodeId leaf) const {
  const Avm& label = tree.avm(leaf);
  const Avm& old = original_.avm(leaf);
  const std::string_view word = tree.source().word(leaf);
  if (label.category() != old.category()) {
    return of_count(tag_of_word(label, word).whole, 1) - of_count(tag_of_word(old, word).whole, 0);
  }
  const std::uint64_t to = key_of_word_bundle(word, label);
  const std::uint64_t from = key_of_word_bundle(word, old);
  return of_other_values(old, label) + (to == from ? 0 : of_count(to, 1) - of_count(from, 0));
}

double TreeLikelihood::of_count(std::uint64_t fact, std::uint64_t more) const {
  const std::uint64_t count = evidence_.treebank().attested.count_of(fact) + more;
  return weight_of_count * std::log(std::max(static_cast<double>(count), 1.0));
}

/// The models take features one by one, and find no tag impossible.
std::int64_t TreeLikelihood::of_novelties(const EditableTree& tree) const {
  const auto of_novelty = [&](const Combination& to) {
    const auto others = static_cast<double>(evidence_.treebank().attested.count_of(to.context));
    return evidence_.has(to.whole) ? 0 : to_units(-std::log(std::max(others, 1.0)));
  };
  std::int64_t sum = 0;
  for (NodeId leaf = 0; leaf < original_.size(); ++leaf) {
    if (!original_.is_leaf(leaf) || !tree.has(leaf) || tree.label(leaf) == original_.label(leaf)) {
      continue;
    }
    const Avm& label = tree.avm(leaf);
    const Avm& old = original_.avm(leaf);
    if (*label.find(builtin::word) == *old.find(builtin::word)) {
      const std::string_view word = tree.source().word(leaf);
      sum += of_novelty(tag_of_word(label, word)) + of_novelty(bundle_of_tag(label));
    }
  }
  return sum;
}

}  // namespace pg
