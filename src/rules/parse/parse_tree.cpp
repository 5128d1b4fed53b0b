#include "rules/parse/parse_tree.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "support/strings.hpp"
#include "treebank/brackets/escapes.hpp"

namespace pg::unification {
namespace {

Tree tree_of(const std::vector<ParseTree::Node>& nodes, bool is_outline) {
  const auto labels = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(labels);
  const auto close_to = [&](std::size_t depth) {
    while (builder.depth() > depth) {
      builder.close_phrase();
    }
  };
  // An outline has only a few labels, and to make an AVM is slow.
  std::map<Symbol, LabelId> by_category;
  const auto label_of = [&](const Label* label) {
    if (!is_outline) {
      return labels->intern(label != nullptr ? label->avm() : Avm());
    }
    const Symbol category = label != nullptr ? label->category() : Symbol();
    const auto [known, is_new] = by_category.try_emplace(category);
    if (is_new) {
      Avm avm;
      if (category) {
        avm.set(builtin::cat, {category.name()});
      }
      known->second = labels->intern(std::move(avm));
    }
    return known->second;
  };
  std::uint32_t position = 0;
  for (const ParseTree::Node& node : nodes) {
    close_to(node.depth);
    const LabelId label = label_of(node.label);
    if (node.word != nullptr) {
      builder.add_leaf(label, node.begin, *node.word, position++);
    } else if (is_outline && node.rule->daughters.empty()) {
      builder.add_leaf(label, node.begin, no_words, position++);
    } else {
      builder.open_phrase(label, node.begin);
    }
  }
  close_to(0);
  return builder.tree();
}

}  // namespace

std::size_t ParseTree::count_local_trees() const {
  return static_cast<std::size_t>(std::ranges::count_if(
      nodes, [](const Node& node) { return node.rule != nullptr && node.begin < node.end; }));
}

std::string ParseTree::brackets() const {
  std::string text;
  std::size_t open = 0;
  const auto is_childless = [this](const Node& node) {
    return &node == &nodes.back() || std::next(&node)->depth <= node.depth;
  };
  for (const Node& node : nodes) {
    text.append(open - node.depth, ')').append(node.depth > 0 ? " " : "");
    // A bare word with a space in it would be read back as two.
    const bool has_brackets = node.label != nullptr || node.depth == 0 || contains(*node.word, " ");
    if (has_brackets) {
      text += '(';
      text += node.label != nullptr ? std::string_view(node.label->brackets()) : "[]";
    }
    if (node.word == nullptr && is_childless(node) && !text.ends_with(']')) {
      text += "[]";
    }
    if (node.word != nullptr) {
      append_escaped(text.append(has_brackets ? " " : ""), *node.word, Setting::word);
    }
    open = node.depth + (has_brackets ? 1 : 0);
  }
  return text.append(open, ')');
}

Tree ParseTree::tree() const {
  return tree_of(nodes, false);
}

Tree ParseTree::outline() const {
  return tree_of(nodes, true);
}

}  // namespace pg::unification
