#include "model/node_names.hpp"

#include <algorithm>
#include <set>

#include "model/word_features.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::size_t longest_word = 40;

std::string indices_of(const Tree& tree, NodeId node) {
  std::string text;
  for (const auto& [feature, mark] : {std::pair(builtin::index, '-'), {builtin::gap, '='}}) {
    const Value* value =
        tree.annotations().empty_elements ? tree.label(node).find(feature) : nullptr;
    text += value != nullptr ? mark + value->text() : "";
  }
  return text;
}

bool is_trace(const Tree& tree, NodeId node) {
  return tree.annotations().empty_elements && tree.is_leaf(node) &&
         is_marked_empty(tree.label(node));
}

}  // namespace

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

std::string indices_after_label(const Tree& tree, NodeId node) {
  return is_trace(tree, node) ? "" : indices_of(tree, node);
}

std::string word_with_indices(const Tree& tree, NodeId leaf) {
  return std::string(tree.word(leaf)) + (is_trace(tree, leaf) ? indices_of(tree, leaf) : "");
}

std::string spans_in_context(const Tree& tree, std::span<const NodeId> words,
                             std::span<const WordSpan> spans) {
  constexpr std::size_t reach = 6;
  std::set<std::size_t> shown;
  for (const WordSpan& span : spans) {
    for (const std::size_t edge : {span.first, span.last}) {
      const std::size_t end = std::min(edge + reach + 1, words.size());
      for (std::size_t index = edge - std::min(edge, reach); index < end; ++index) {
        shown.insert(index);
      }
    }
  }
  std::string text;
  std::size_t next = 0;
  for (const std::size_t index : shown) {
    text += text.empty() ? "" : " ";
    text += index > next ? "… " : "";
    for (const WordSpan& span : spans) {
      text += span.first == index ? "⟦" : "";
    }
    text += shorten(word_with_indices(tree, words[index]), longest_word);
    for (const WordSpan& span : spans) {
      text += span.last == index ? "⟧" : "";
    }
    next = index + 1;
  }
  return next < words.size() ? text + " …" : text;
}

}  // namespace pg
