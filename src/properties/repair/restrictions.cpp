#include "properties/repair/restrictions.hpp"

#include <algorithm>

#include "properties/repair/arcs.hpp"

namespace pg {
namespace {

Arc arc_to(const EditableTree& tree, NodeId phrase) {
  const NodeId mother = tree.mother(phrase);
  return arc_of(tree.source(), phrase, tree.head_of(phrase),
                mother == no_node ? no_node : tree.head_of(mother));
}

/// For each node, the highest at or above it that the grammar ignores.
std::vector<NodeId> ignored_ancestors(const EditableTree& tree) {
  std::vector<NodeId> ancestors(tree.size(), no_node);
  for (const NodeId node : tree.preorder()) {
    ancestors[node] = node == EditableTree::root ? no_node : ancestors[tree.mother(node)];
    if (ancestors[node] == no_node && tree.labels().is_ignored(tree.label(node))) {
      ancestors[node] = node;
    }
  }
  return ancestors;
}

}  // namespace

Restrictions::Restrictions(EditableTree original, LeftOutProperties* left_out)
    : original_(std::move(original)),
      evidence_(*original_.labels().evidence()),
      left_out_(left_out) {
  if (!original_.labels().grammar().ignored.empty()) {
    hidden_by_ = ignored_ancestors(original_);
  }
  if (left_out_ != nullptr) {
    left_out_->start_tree(original_);
  }
}

std::optional<Breach> Restrictions::find_breach(const EditableTree& tree) {
  work_ += tree.size();
  std::optional<Breach> breach;
  if (tree.from_dependencies()) {
    breach = new_punctuation(tree);
    for (const Edit& edit : tree.edits()) {
      if (!breach && tree.mother(edit.node) != original_.mother(edit.node)) {
        breach = new_crossing(tree, edit.node);
      }
    }
  }
  if (!breach && !hidden_by_.empty()) {
    breach = hidden_word(tree);
  }
  return breach || left_out_ == nullptr ? breach : added_violation(tree);
}

/// No edit moves a word onto what the original has as punctuation, which leaves this way.
std::optional<Breach> Restrictions::new_punctuation(const EditableTree& tree) const {
  for (const Edit& edit : tree.edits()) {
    const NodeId phrase = edit.node;
    if (!is_labelled_punctuation(tree.avm(phrase)) ||
        is_labelled_punctuation(original_.avm(phrase))) {
      continue;
    }
    if (original_.daughters(phrase).size() > 1) {
      return Breach{.by_label = {phrase}, .is_fixable = false};
    }
    if (tree.daughters(phrase).size() > 1) {
      return Breach{.by_mother = tree.daughters(phrase), .by_label = {phrase}, .is_fixable = false};
    }
  }
  return std::nullopt;
}

/// The relations count both as they were and as they are, so that changing one excuses nothing.
std::optional<Breach> Restrictions::new_crossing(const EditableTree& tree, NodeId moved) const {
  const Arc arc = arc_to(tree, moved);
  for (NodeId other = 0; other < tree.size(); ++other) {
    if (tree.head_of(other) == no_node || !arc.crosses(arc_to(tree, other))) {
      continue;
    }
    const auto is_attested = [&](const EditableTree& version) {
      return evidence_.has(key_of_crossing(version.avm(moved), version.avm(other)));
    };
    if (!is_attested(original_)) {
      return Breach{.by_mother = {moved, other}};
    }
    if (!is_attested(tree)) {
      return Breach{.by_mother = {moved, other}, .by_label = {moved, other}};
    }
  }
  return std::nullopt;
}

std::optional<Breach> Restrictions::hidden_word(const EditableTree& tree) const {
  const std::vector<NodeId> hidden_by = ignored_ancestors(tree);
  for (NodeId leaf = 0; leaf < original_.size(); ++leaf) {
    const NodeId hider = hidden_by[leaf];
    if (!original_.is_leaf(leaf) || hidden_by_[leaf] != no_node || hider == no_node) {
      continue;
    }
    const bool is_own = hider == leaf || (tree.from_dependencies() && hider == tree.mother(leaf));
    if (is_own && is_only_retagged(tree, leaf)) {
      continue;
    }
    Breach breach{.by_mother = {leaf}, .by_label = {hider}};
    for (NodeId node = leaf; node != hider; node = tree.mother(node)) {
      breach.by_mother.push_back(node);
    }
    return breach;
  }
  return std::nullopt;
}

/// Whether the leaf differs from the original in no more than a tag and a function that its word
/// has elsewhere.
bool Restrictions::is_only_retagged(const EditableTree& tree, NodeId leaf) const {
  const Avm& label = tree.avm(leaf);
  const Avm& function = tree.from_dependencies() ? tree.avm(tree.mother(leaf)) : label;
  const auto rest_of = [](Avm one) {
    one.erase(builtin::cat);
    one.erase(builtin::func);
    return one;
  };
  return rest_of(label) == rest_of(original_.avm(leaf)) &&
         evidence_.has(key_of_word_use(tree.source().word(leaf), label, function));
}

std::optional<Breach> Restrictions::added_violation(const EditableTree& tree) {
  constexpr std::uint64_t work_per_node = 100;
  work_ += work_per_node * tree.size();
  const std::optional<NodeId> place = left_out_->find_added_fault(tree);
  if (!place) {
    return std::nullopt;
  }
  // Readings, relations and `ignore` let a local tree depend on what is above it, and `project` on
  // what is below it.
  const PropertyGrammar& grammar = tree.labels().grammar();
  Breach breach;
  if (grammar.lexicon || !left_out_->is_local() || !grammar.ignored.empty() || *place == no_node) {
    return breach;
  }
  breach.by_mother = {*place};
  if (grammar.has_projections()) {
    breach.by_label = breach.by_daughters = tree.preorder(*place);
  } else {
    breach.by_daughters = {*place};
    breach.by_label = tree.daughters(*place);
    breach.by_label.push_back(*place);
  }
  return breach;
}

}  // namespace pg
