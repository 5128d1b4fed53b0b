#include "analysis/change/tree_changer.hpp"

#include <algorithm>
#include <numeric>

#include "model/dependency_words.hpp"
#include "model/word_features.hpp"

namespace pg {
namespace {

using StepKind = ChangeStep::Kind;

constexpr std::string_view does_not_fit = "does not fit this tree";
constexpr std::string_view makes_cycle = "would make a cycle";

Avm with_features_of(Avm label, const ChangeStep& step) {
  for (const auto& [feature, value] : step.features) {
    if (value.empty()) {
      label.erase(feature);
    } else {
      label.set(feature, value);
    }
  }
  return label;
}

bool steps_contradict(const ChangeStep& one, const ChangeStep& other) {
  if (one.kind != other.kind || one.node != other.node) {
    return false;
  }
  return one.second != other.second || std::ranges::any_of(one.features, [&](const auto& entry) {
           const auto found = other.features.find(entry.first);
           return found != other.features.end() && found->second != entry.second;
         });
}

/// Other steps than these two name indices and new nodes, which any other restructuring shifts.
bool sets_or_moves(const ChangeStep& step) {
  return step.kind == StepKind::set || step.kind == StepKind::move;
}

bool restructures(const TreeChange& change) {
  return std::ranges::any_of(change.steps,
                             [](const ChangeStep& step) { return step.kind != StepKind::set; });
}

std::string_view conflict_between(const TreeChange& one, const TreeChange& other) {
  if (one.with_empty_elements != other.with_empty_elements) {
    return "only one of them was proposed under `keep empty`";
  }
  if (restructures(one) && restructures(other) &&
      !(std::ranges::all_of(one.steps, sets_or_moves) &&
        std::ranges::all_of(other.steps, sets_or_moves))) {
    return "both change the structure of the tree";
  }
  for (const ChangeStep& step : one.steps) {
    for (const ChangeStep& rival : other.steps) {
      if (steps_contradict(step, rival)) {
        return step.kind == StepKind::move ? "they attach one node in two places"
                                           : "they give one node two different values";
      }
    }
  }
  return {};
}

}  // namespace

TreeChanger::TreeChanger(const Tree& source)
    : tree_(source, labels_,
            [&](NodeId node) { return labels_.intern(label_with_word(source, node)); }) {}

std::optional<RefusedChange> TreeChanger::make(std::span<const TreeChange> changes) {
  for (std::size_t later = 0; later < changes.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (const auto reason = conflict_between(changes[earlier], changes[later]); !reason.empty()) {
        return RefusedChange{later, std::string(reason), earlier};
      }
    }
  }
  // One move may be possible only after another, as when a word and its head change places.
  std::vector<std::size_t> waiting(changes.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  while (std::erase_if(waiting, [&](std::size_t one) { return make_whole(changes[one]).empty(); }) >
         0) {
  }
  if (waiting.empty()) {
    return std::nullopt;
  }
  std::string reason(make_whole(changes[waiting.front()]));
  while (!tree_.edits().empty()) {
    tree_.undo();
  }
  if (make_whole(changes[waiting.front()]).empty()) {
    reason += ", together with the others in this tree";
  }
  return RefusedChange{waiting.front(), reason};
}

std::string_view TreeChanger::make_whole(const TreeChange& change) {
  const std::size_t before = tree_.edits().size();
  for (const ChangeStep& step : change.steps) {
    const std::string_view reason =
        tree_.from_dependencies() ? change_word(step) : change_node(step);
    if (!reason.empty()) {
      while (tree_.edits().size() > before) {
        tree_.undo();
      }
      return reason;
    }
  }
  return {};
}

std::string_view TreeChanger::change_word(const ChangeStep& step) {
  const DependencyWords words(tree_.source());
  const auto phrase_of = [&](std::uint32_t id) {
    return id == 0 || id > words.leaves().size() ? no_node : words.phrase(words.leaves()[id - 1]);
  };
  const NodeId phrase = phrase_of(step.node);
  if (phrase == no_node || !sets_or_moves(step)) {
    return does_not_fit;
  }
  if (step.kind == StepKind::move) {
    return move_node(phrase, phrase_of(step.second));
  }
  // A phrase repeats the label of its word, but for the category and the relation.
  Avm word = with_features_of(labels_[tree_.label(tree_.head_of(phrase))], step);
  Avm label = with_features_of(labels_[tree_.label(phrase)], step);
  word.set(builtin::func, {"head"});
  label.set(builtin::cat, {word.category() + 'P'});
  if (word.find(builtin::word) == nullptr) {
    return does_not_fit;
  }
  tree_.apply({.node = phrase, .label = labels_.intern(label), .head_label = labels_.intern(word)});
  return {};
}

std::string_view TreeChanger::change_node(const ChangeStep& step) {
  const NodeId node = step.node;
  if (!has(node)) {
    return does_not_fit;
  }
  if (step.kind == StepKind::set) {
    return apply_with_label({.node = node}, labels_[tree_.label(node)], step);
  }
  if (step.kind == StepKind::insert) {
    return tree_.is_leaf(node) || step.second > tree_.daughters(node).size()
               ? does_not_fit
               : apply_with_label({EditKind::insert, no_node, node, step.second}, {}, step);
  }
  if (step.kind == StepKind::move) {
    return move_node(node, step.second);
  }
  return node == EditedTree::root ? does_not_fit : change_daughters(step);
}

/// The steps that change only the daughters of the node's mother.
std::string_view TreeChanger::change_daughters(const ChangeStep& step) {
  const NodeId node = step.node;
  const NodeId mother = tree_.mother(node);
  const std::size_t sisters = tree_.daughters(mother).size();
  const std::uint32_t index = tree_.index_in_mother(node);
  if (step.kind == StepKind::wrap && has(step.second) && tree_.mother(step.second) == mother &&
      tree_.index_in_mother(step.second) >= index) {
    const std::uint32_t count = tree_.index_in_mother(step.second) - index + 1;
    return apply_with_label({EditKind::wrap, no_node, mother, index, count}, {}, step);
  }
  if (step.kind == StepKind::unwrap && !tree_.is_leaf(node)) {
    tree_.apply({EditKind::unwrap, node});
  } else if (step.kind == StepKind::remove && tree_.is_leaf(node) && sisters > 1) {
    tree_.apply({EditKind::remove, node});
  } else if (step.kind == StepKind::reorder && step.second < sisters && sisters > 1) {
    tree_.apply({EditKind::reorder, node, mother, step.second});
  } else {
    return does_not_fit;
  }
  return {};
}

std::string_view TreeChanger::move_node(NodeId node, NodeId mother) {
  if (!has(mother) || tree_.is_leaf(mother)) {
    return does_not_fit;
  }
  if (is_at_or_below(mother, node)) {
    return makes_cycle;
  }
  if (tree_.mother(node) == mother) {
    return {};
  }
  if (tree_.from_dependencies()) {
    tree_.apply({EditKind::move, node, mother, tree_.index_under(mother, node)});
    return {};
  }
  if (tree_.daughters(tree_.mother(node)).size() == 1) {
    return "would leave a phrase empty";
  }
  // It goes after each daughter that has a word before it.
  const std::vector<NodeId> words = leaves();
  std::uint32_t index = 0;
  for (auto word = words.begin(); !is_at_or_below(*word, node); ++word) {
    const std::vector<NodeId>& sisters = tree_.daughters(mother);
    index += index < sisters.size() && is_at_or_below(*word, sisters[index]) ? 1 : 0;
  }
  tree_.apply({EditKind::move, node, mother, index});
  return leaves() == words ? "" : "would change the order of the words";
}

std::string_view TreeChanger::apply_with_label(Edit edit, Avm label, const ChangeStep& step) {
  const bool is_leaf =
      edit.node == no_node ? edit.kind == EditKind::insert : tree_.is_leaf(edit.node);
  label = with_features_of(std::move(label), step);
  label.set(builtin::leaf, {is_leaf ? "+" : "-"});
  if (is_leaf && label.find(builtin::word) == nullptr) {
    return does_not_fit;
  }
  edit.label = labels_.intern(std::move(label));
  tree_.apply(edit);
  return {};
}

bool TreeChanger::is_at_or_below(NodeId lower, NodeId top) const {
  while (lower != no_node && lower != top) {
    lower = tree_.mother(lower);
  }
  return lower == top;
}

std::vector<NodeId> TreeChanger::leaves() const {
  std::vector<NodeId> nodes = tree_.preorder();
  std::erase_if(nodes, [this](NodeId node) { return !tree_.is_leaf(node); });
  return nodes;
}

}  // namespace pg
