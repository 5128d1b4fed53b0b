#include "unification/parse_tree.hpp"

#include <algorithm>

#include "treebank/brackets/escapes.hpp"

namespace pg::unification {

std::size_t ParseTree::count_local_trees() const {
  return static_cast<std::size_t>(std::ranges::count_if(
      nodes, [](const Node& node) { return node.rule != nullptr && node.begin < node.end; }));
}

std::string ParseTree::brackets() const {
  std::string text;
  std::size_t open = 0;
  for (const Node& node : nodes) {
    text.append(open - node.depth, ')').append(node.depth > 0 ? " (" : "(");
    text += node.label != nullptr ? std::string_view(node.label->brackets()) : "[]";
    if (node.word != nullptr) {
      text += ' ';
      append_escaped(text, *node.word, Setting::word);
    }
    open = node.depth + 1;
  }
  return text.append(open, ')');
}

Tree ParseTree::tree() const {
  const auto labels = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(labels);
  const auto close_to = [&](std::size_t depth) {
    while (builder.depth() > depth) {
      builder.close_phrase();
    }
  };
  std::uint32_t position = 0;
  for (const Node& node : nodes) {
    close_to(node.depth);
    const LabelId label = labels->intern(node.label != nullptr ? node.label->avm() : Avm());
    if (node.word != nullptr) {
      builder.add_leaf(label, node.begin, *node.word, position++);
    } else {
      builder.open_phrase(label, node.begin);
    }
  }
  close_to(0);
  return builder.tree();
}

}  // namespace pg::unification
