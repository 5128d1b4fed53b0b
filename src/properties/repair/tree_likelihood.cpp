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

/// Against a phrase that gets another category or relation, or is dissolved.
constexpr double of_other_phrase = -2;

/// How far a difference in likelihood is trusted, as fitted to real corrections.
constexpr double sharpness = 1.4;

}  // namespace

TreeLikelihood::TreeLikelihood(EditableTree original)
    : original_(std::move(original)),
      evidence_(*original_.labels().evidence()),
      of_original_(original_.size()) {}

std::int64_t TreeLikelihood::of(const EditableTree& tree) {
  const std::vector<bool> is_changed = changed_nodes(tree);
  std::int64_t sum = 0;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (!is_changed[node]) {
      continue;
    }
    if (tree.is_new(node)) {
      sum += tree.has(node) ? of_node(tree, node) : 0;
    } else if (!tree.has(node)) {
      sum += (original_.is_leaf(node) ? of_lost_word : to_units(of_other_phrase)) -
             of_original_node(node);
    } else if (tree.is_leaf(node) &&
               *tree.avm(node).find(builtin::word) != *original_.avm(node).find(builtin::word)) {
      sum += of_other_form(tree, node);
    } else {
      sum += of_node(tree, node) - of_original_node(node);
      sum += edit_penalty(tree, node);
    }
  }
  work_ += tree.size();
  return sum + of_novelties(tree);
}

double TreeLikelihood::ratio(std::int64_t likelihood, std::int64_t greater) const {
  if (likelihood - greater < of_lost_word / 2) {
    return 0;
  }
  const std::int64_t of_lost_words = (greater + of_lost_word / 2) / of_lost_word * of_lost_word;
  // The model is wrong about some trees. So each has a small likelihood besides, and one that is
  // far less usual than the original wins nothing because its ties are stranger still. A tree of
  // phrases has more ways to escape a property, so there a repair must be clearly more usual.
  const auto smoothed = [&](std::int64_t one) {
    const double least = original_.from_dependencies() ? -6 : 2;
    const double scale = sharpness * evidence_.weight();
    const double excess = scale * (static_cast<double>(one - of_lost_words) / units - least);
    return std::max(excess, 0.0) + std::log1p(std::exp(-std::abs(excess)));
  };
  return std::exp(smoothed(likelihood) - smoothed(greater));
}

/// Those whose label, mother or daughters are new, or whose daughter's label. In a tree of phrases,
/// also those with a daughter that begins otherwise.
std::vector<bool> TreeLikelihood::changed_nodes(const EditableTree& tree) const {
  std::vector<bool> is_changed(tree.size());
  for (NodeId node = 0; node < tree.size(); ++node) {
    const bool has_new_label = tree.is_new(node) || tree.label(node) != original_.label(node);
    if (has_new_label || tree.mother(node) != original_.mother(node) ||
        tree.daughters(node) != original_.daughters(node)) {
      is_changed[node] = true;
    }
    if (has_new_label && tree.mother(node) != no_node) {
      is_changed[tree.mother(node)] = true;
    }
  }
  if (tree.from_dependencies()) {
    return is_changed;
  }
  for (NodeId node = 0; node < original_.size(); ++node) {
    if (tree.mother(node) != no_node && !tree.is_leaf(node) &&
        tree.label(tree.daughters(node).front()) !=
            original_.label(original_.daughters(node).front())) {
      is_changed[tree.mother(node)] = true;
    }
  }
  return is_changed;
}

std::int64_t TreeLikelihood::of_node(const EditableTree& tree, NodeId node) {
  constexpr std::uint64_t work_per_event = 4;
  std::int64_t sum = 0;
  const VisitEvent add = [&](const Event& event) {
    sum += to_units(evidence_.log_probability(event));
    work_ += work_per_event;
  };
  const Avm& label = tree.avm(node);
  if (tree.is_leaf(node)) {
    for_each_leaf_event(label, label.find(builtin::word)->text(), evidence_.features(),
                        tree.is_new(node), add);
  } else if (tree.from_dependencies() && tree.head_of(node) != no_node) {
    std::vector<DependencyWord> words;
    for (const NodeId daughter : tree.daughters(node)) {
      const NodeId word = tree.is_leaf(daughter) ? daughter : tree.head_of(daughter);
      words.push_back(dependency_word(tree.source(), tree.avm(daughter), word, tree.head_of(node)));
    }
    for_each_dependency_event(label, words, add);
  } else {
    std::vector<Daughter> daughters;
    for (const NodeId daughter : tree.daughters(node)) {
      const std::vector<NodeId>& below = tree.daughters(daughter);
      daughters.push_back(
          {&tree.avm(daughter), below.empty() ? nullptr : &tree.avm(below.front())});
    }
    for_each_phrase_event(label, daughters, add);
  }
  return sum;
}

std::int64_t TreeLikelihood::of_original_node(NodeId node) {
  std::optional<std::int64_t>& known = of_original_[node];
  if (!known) {
    known = of_node(original_, node);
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

/// What counts against the changes to one node, whatever they lead to.
std::int64_t TreeLikelihood::edit_penalty(const EditableTree& tree, NodeId node) const {
  constexpr double of_other_value = -1;
  // Escapes such as `Typo=Yes` would otherwise mend everything.
  constexpr double of_added_feature = -4.5;
  constexpr double of_arc_length = -0.6;

  const Avm& label = tree.avm(node);
  const Avm& old = original_.avm(node);
  double sum = 0;
  if (tree.from_dependencies() && !tree.is_leaf(node)) {
    sum += label.category() != old.category() ? of_other_phrase : 0;
    sum += relation_of(label) != relation_of(old) ? of_other_phrase : 0;
    if (tree.mother(node) != original_.mother(node)) {
      const Arc arc =
          arc_of(tree.source(), node, tree.head_of(node), tree.head_of(tree.mother(node)));
      sum += of_arc_length * std::log(static_cast<double>(arc.right - arc.left));
    }
  } else if (label.category() == old.category()) {
    for (const auto& [feature, value] : label.entries()) {
      const Value* old_value = old.find(feature);
      if (old_value == nullptr || *old_value != value) {
        sum += old_value == nullptr ? of_added_feature : of_other_value;
      }
    }
  } else if (!tree.is_leaf(node)) {
    sum += of_other_phrase;
  }
  return to_units(sum);
}

/// The events of a leaf are smoothed too much for this, and take its features one by one.
std::int64_t TreeLikelihood::of_novelties(const EditableTree& tree) const {
  const auto of_change = [&](const Combination& from, const Combination& to) {
    return from == to ? 0 : to_units(evidence_.log_novelty(to));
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
      sum += of_change(tag_of_word(old, word), tag_of_word(label, word));
      sum += of_change(bundle_of_tag(old), bundle_of_tag(label));
    }
  }
  return sum;
}

}  // namespace pg
