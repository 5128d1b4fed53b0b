#include "output/repair_edits.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

class EditDescriber {
 public:
  explicit EditDescriber(const EditableTree& tree) : tree_(tree), labels_(tree.labels()) {}

  std::string describe(const Edit& edit) const {
    if (tree_.from_dependencies()) {
      return describe_in_columns(edit);
    }
    switch (edit.kind) {
      case EditKind::relabel:
        return fmt::format("relabel {} as {}", name(edit.node),
                           new_reading(label_of(edit.node), labels_[edit.label]));
      case EditKind::feature:
        return set_features(name(edit.node), label_of(edit.node), labels_[edit.label]);
      case EditKind::inflect:
        return fmt::format("change {} to {}", name(edit.node), word_in(labels_[edit.label]));
      case EditKind::wrap: {
        const auto first = tree_.daughters(edit.mother).begin() + edit.index;
        return fmt::format("put a new {} over {}", labels_[edit.label].category(),
                           name_all({first, first + edit.count}));
      }
      case EditKind::unwrap:
        return fmt::format("unwrap {}, and leave its daughters to {}", name(edit.node),
                           category_of(tree_.mother(edit.node)));
      case EditKind::move:
        return fmt::format("move {} {} {}", name(edit.node),
                           is_above(edit.mother, edit.node) ? "up to" : "into", name(edit.mother));
      case EditKind::reorder:
        return fmt::format("put {} {}", name(edit.node), place_of(edit));
      case EditKind::insert:
        return fmt::format("insert {} {} {}", labels_[edit.label].category(),
                           word_in(labels_[edit.label]), place_of(edit));
      case EditKind::remove:
        break;
    }
    return "delete " + name(edit.node);
  }

  /// `NP "the man"`, or in a dependency tree `word 2 "man"`.
  std::string name(NodeId node) const {
    const NodeId phrase = tree_.is_leaf(node) ? tree_.mother(node) : node;
    if (tree_.from_dependencies() && tree_.head_of(phrase) != no_node) {
      return fmt::format("word {} {}", word_number(tree_, phrase),
                         word_in(label_of(tree_.head_of(phrase))));
    }
    return fmt::format("{} \"{}\"", category_of(node), words_below(tree_, {node}));
  }

 private:
  const Avm& label_of(NodeId node) const { return labels_[tree_.label(node)]; }

  std::string category_of(NodeId node) const {
    const std::string category = label_of(node).category();
    return category.empty() ? (tree_.is_leaf(node) ? "the word" : "the phrase") : category;
  }

  static std::string word_in(const Avm& leaf) { return quote(leaf.find(builtin::word)->text()); }

  std::string name_all(const std::vector<NodeId>& sisters) const {
    return sisters.size() == 1 ? name(sisters.front()) : '"' + words_below(tree_, sisters) + '"';
  }

  bool is_above(NodeId phrase, NodeId node) const {
    while (node != no_node && node != phrase) {
      node = tree_.mother(node);
    }
    return node == phrase;
  }

  std::string place_of(const Edit& edit) const {
    std::vector<NodeId> sisters = tree_.daughters(edit.mother);
    const bool goes_right =
        edit.kind == EditKind::reorder && edit.index > tree_.index_in_mother(edit.node);
    std::erase(sisters, edit.node);
    const std::string place = goes_right || edit.index == sisters.size()
                                  ? "after " + name(sisters[edit.index - 1])
                                  : "before " + name(sisters[edit.index]);
    return edit.kind == EditKind::insert ? place + " in " + category_of(edit.mother) : place;
  }

  static std::string set_features(const std::string& owner, const Avm& old, const Avm& label) {
    std::vector<std::string> changes;
    for (const std::string& feature : differing_features(old, label)) {
      const Value* was = old.find(feature);
      const Value* value = label.find(feature);
      const std::string text = value != nullptr ? value->text() : "no value";
      changes.push_back(was != nullptr ? fmt::format("change {} of {} from {} to {}", feature,
                                                     owner, was->text(), text)
                                       : fmt::format("set {} of {} to {}", feature, owner, text));
    }
    return list_in_words(changes, "and");
  }

  /// The new category, and what else a reading from the lexicon changes.
  static std::string new_reading(const Avm& old, const Avm& label) {
    std::vector<std::string> gained;
    std::vector<std::string> lost;
    for (const std::string& feature : differing_features(old, label)) {
      if (const Value* value = label.find(feature)) {
        gained.push_back(feature + '=' + value->text());
      } else {
        lost.push_back(feature);
      }
    }
    return label.category() + (gained.empty() ? "" : '[' + join(gained, ",") + ']') +
           (lost.empty() ? "" : ", with no " + list_in_words(lost, "or"));
  }

  std::string describe_in_columns(const Edit& edit) const {
    const std::string word = name(edit.node);
    if (edit.kind == EditKind::move) {
      return fmt::format("change the HEAD of {} from {} to {}", word, name(tree_.mother(edit.node)),
                         name(edit.mother));
    }
    const Avm& old = label_of(tree_.head_of(edit.node));
    const Avm& label = labels_[edit.head_label];
    if (old == label) {
      return fmt::format("change the DEPREL of {} from {} to {}", word,
                         relation_of(label_of(edit.node)), relation_of(labels_[edit.label]));
    }
    if (old.category() == label.category()) {
      return set_features(word, old, label);
    }
    return fmt::format("change the UPOS of {} from {} to {}", word, old.category(),
                       new_reading(old, label));
  }

  const EditableTree& tree_;
  const EditLabels& labels_;
};

}  // namespace

EditReport report_edit(const EditableTree& tree, const Edit& edit) {
  std::vector<std::uint32_t> address;
  for (NodeId node = edit.node != no_node ? edit.node : edit.mother; node != EditableTree::root;
       node = tree.mother(node)) {
    address.push_back(tree.index_in_mother(node) + 1);
  }
  std::ranges::reverse(address);
  return {edit.kind, address, EditDescriber(tree).describe(edit)};
}

std::string describe_choice(const EditableTree& tree, const GroundValue& value) {
  return fmt::format("set {} of {} to {}", value.feature, EditDescriber(tree).name(value.node),
                     value.atom);
}

std::string words_below(const EditableTree& tree, const std::vector<NodeId>& sisters) {
  constexpr std::ptrdiff_t kept_at_each_end = 3;
  constexpr std::size_t longest_word = 40;
  std::vector<std::string> words;
  for (const NodeId sister : sisters) {
    for (const NodeId node : tree.preorder(sister)) {
      if (tree.is_leaf(node)) {
        const Avm& label = tree.labels()[tree.label(node)];
        words.push_back(shorten(label.find(builtin::word)->text(), longest_word));
      }
    }
  }
  if (std::ssize(words) > 2 * kept_at_each_end + 1) {
    words.insert(words.erase(words.begin() + kept_at_each_end, words.end() - kept_at_each_end),
                 "…");
  }
  return join(words, " ");
}

std::vector<std::string> differing_features(const Avm& one, const Avm& other) {
  std::set<std::string> features;
  for (const auto& [left, right] : {std::pair(&one, &other), std::pair(&other, &one)}) {
    for (const auto& [feature, value] : left->entries()) {
      const bool is_told_apart = feature == builtin::cat || feature == builtin::word;
      if (!is_told_apart && (right->find(feature) == nullptr || *right->find(feature) != value)) {
        features.insert(feature);
      }
    }
  }
  return {features.begin(), features.end()};
}

}  // namespace pg
