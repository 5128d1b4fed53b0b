#include "model/node_names.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace pg {

std::string category_of(const Tree& tree, NodeId node) {
  const std::string category = tree.label(node).category();
  if (category.empty()) {
    return tree.is_leaf(node) ? "the untagged word" : "the unlabelled phrase";
  }
  return shorten(category, 40);
}

std::string quoted_words(const Tree& tree, NodeId node) {
  constexpr std::size_t words_in_a_name = 6;
  return '"' + words_of(tree, node, words_in_a_name) + '"';
}

std::string words_of(const Tree& tree, NodeId node, std::size_t most) {
  constexpr std::size_t longest_word = 40;
  constexpr std::size_t typical_word = 7;
  const std::vector<NodeId> leaves = tree.leaves(node);
  std::string words;
  words.reserve(std::min(most, leaves.size()) * typical_word);
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    if (leaves.size() > most && index == most / 2) {
      words += " …";
      index = leaves.size() - (most - 1) / 2;
    }
    const std::string_view word = tree.word(leaves[index]);
    words.append(index > 0 ? 1 : 0, ' ');
    words += word.size() <= longest_word ? word : shorten(word, longest_word);
  }
  return words;
}

std::string name_node(const Tree& tree, NodeId node) {
  return category_of(tree, node) + ' ' + quoted_words(tree, node);
}

}  // namespace pg
