#include "output/repair_parts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "output/repair_edits.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

class PartFinder {
 public:
  explicit PartFinder(const EditableTree& edited)
      : before_(edited.source(), edited.labels()), after_(edited) {
    for (NodeId node = 0; node < before_.size(); ++node) {
      if (is_in_both(node) && before_.label(node) != after_.label(node)) {
        const auto features = differing_features(label_in(before_, node), label_in(after_, node));
        features_.insert(features.begin(), features.end());
      }
    }
  }

  std::vector<ChangedPart> phrases() {
    std::set<NodeId> tops;
    for (NodeId node = 0; node < before_.size(); ++node) {
      if (is_in_both(node) && before_.label(node) != after_.label(node)) {
        tops.insert(open_up_from(node == EditableTree::root ? node : before_.mother(node)));
      }
      if (is_in_both(node) && before_.daughters(node) != after_.daughters(node)) {
        tops.insert(open_up_from(node));
      }
    }
    std::vector<ChangedPart> parts;
    NodeId shown_up_to = 0;
    for (const NodeId top : tops) {
      if (top >= shown_up_to) {
        shown_up_to = before_.source().end(top);
        std::for_each(tops.upper_bound(top), tops.lower_bound(shown_up_to),
                      [&](NodeId inner) { open_between(inner, top); });
        parts.push_back({sketch(before_, top), sketch(after_, top)});
      }
    }
    return parts;
  }

  std::vector<ChangedPart> words() const {
    std::map<std::uint32_t, NodeId> changed;
    for (const Edit& edit : after_.edits()) {
      changed.emplace(word_number(after_, edit.node), edit.node);
    }
    std::vector<ChangedPart> parts;
    parts.reserve(changed.size());
    for (const auto& [number, phrase] : changed) {
      parts.push_back({columns(before_, phrase), columns(after_, phrase)});
    }
    return parts;
  }

 private:
  static const Avm& label_in(const EditableTree& tree, NodeId node) {
    return tree.labels()[tree.label(node)];
  }

  bool is_in_both(NodeId node) const { return !after_.is_new(node) && after_.has(node); }

  std::set<NodeId> lasting_nodes(const EditableTree& tree, NodeId top) const {
    std::set<NodeId> nodes;
    for (const NodeId node : tree.preorder(top)) {
      if (is_in_both(node)) {
        nodes.insert(node);
      }
    }
    return nodes;
  }

  /// Returns the first phrase on the way up that nothing has moved into or out of.
  NodeId open_up_from(NodeId node) {
    open_.insert(node);
    while (!is_in_both(node) || lasting_nodes(before_, node) != lasting_nodes(after_, node)) {
      node = before_.mother(node);
      open_.insert(node);
    }
    return node;
  }

  void open_between(NodeId node, NodeId top) {
    for (; node != top; node = before_.mother(node)) {
      open_.insert(node);
    }
  }

  std::vector<std::string> shown_features(const Avm& label) const {
    std::vector<std::string> items;
    for (const std::string& feature : features_) {
      if (const Value* value = label.find(feature)) {
        items.push_back(feature + '=' + value->text());
      }
    }
    return items;
  }

  std::string sketch(const EditableTree& tree, NodeId node) const {
    const std::vector<std::string> items = shown_features(label_in(tree, node));
    std::string text = '(' + label_in(tree, node).category();
    text += items.empty() ? "" : '[' + join(items, ",") + ']';
    if (tree.is_leaf(node) || (is_in_both(node) && !open_.contains(node))) {
      return text + ' ' + words_below(tree, {node}) + ')';
    }
    for (const NodeId daughter : tree.daughters(node)) {
      text += ' ' + sketch(tree, daughter);
    }
    return text + ')';
  }

  std::string columns(const EditableTree& tree, NodeId phrase) const {
    const NodeId word = tree.head_of(phrase);
    std::vector<std::string> items = shown_features(label_in(tree, word));
    std::erase(items, "func=head");
    return fmt::format("{} {} {}{}{} HEAD={} DEPREL={}", word_number(tree, phrase),
                       words_below(tree, {word}), label_in(tree, word).category(),
                       items.empty() ? "" : " ", join(items, " "),
                       word_number(tree, tree.mother(phrase)), relation_of(label_in(tree, phrase)));
  }

  const EditableTree before_;
  const EditableTree& after_;
  std::set<std::string> features_;  ///< those that some edit has changed
  std::set<NodeId> open_;           ///< the phrases that are shown with their daughters
};

}  // namespace

std::vector<ChangedPart> changed_parts(const EditableTree& edited) {
  PartFinder finder(edited);
  return edited.from_dependencies() ? finder.words() : finder.phrases();
}

}  // namespace pg
