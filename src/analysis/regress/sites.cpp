#include "analysis/regress/sites.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/word_features.hpp"
#include "support/escaping.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// A name has only the start of a very long word, cut between two characters.
std::string_view start_of_word(std::string_view word) {
  std::size_t size = std::min<std::size_t>(word.size(), 64);
  while (size < word.size() && is_continuation_byte(word[size])) {
    ++size;
  }
  return word.substr(0, size);
}

}  // namespace

std::string numbered_name(std::string_view text, std::ptrdiff_t number) {
  const auto is_special = [](char byte) {
    return static_cast<unsigned char>(byte) <= ' ' || contains("\x7F%#@+[]()", {&byte, 1});
  };
  std::string name = text.empty() ? "%" : percent_encoded(text, is_special);
  return number == 1 ? name : fmt::format("{}#{}", name, number);
}

Sites::Sites(const Tree& source, const JudgedTree& judged) : source_(source), judged_(judged) {
  nodes_.resize(source_.size());
  words_.reserve(source_.size());
  // Backwards, daughters come before their mothers.
  for (NodeId node = source_.size(); node-- > 0;) {
    Node& one = nodes_[node];
    if (source_.is_leaf(node)) {
      one.word = node;
      one.is_empty = source_.annotations().empty_elements && is_marked_empty(source_.label(node));
      words_.emplace_back(one.is_empty, start_of_word(source_.word(node)), source_.position(node));
      continue;
    }
    one.word = nodes_[node + 1].word;
    one.is_empty = true;
    for (NodeId below = node + 1; below < source_.end(node); below = source_.end(below)) {
      nodes_[below].mother = node;
      // A name stays as it is when a grammar begins to keep empty elements.
      if (one.is_empty && !nodes_[below].is_empty) {
        one.word = nodes_[below].word;
        one.is_empty = false;
      }
      // The label decides, so that CoNLL-U keeps its names when it is converted to brackets.
      const Value* tags = one.is_headed || !source_.is_leaf(below)
                              ? nullptr
                              : source_.label(below).find(builtin::func);
      if (tags != nullptr && tags->contains("head")) {
        one.word = below;
        one.is_headed = true;
      }
    }
  }
  std::ranges::sort(words_);
}

std::string Sites::of(NodeId node, Daughters daughters) {
  if (daughters.i != 0 && (!local_ || local_->node() != node)) {
    local_.emplace(judged_.tree, node);
  }
  const auto daughter = [&](std::uint32_t rank) {
    return in_source(local_.value().at(rank));
  };
  const NodeId phrase = in_source(node);
  if (source_.is_leaf(phrase)) {
    return word_for(phrase);
  }
  if (!nodes_[phrase].is_headed) {
    // Two sisters' words have only one lowest phrase above them, and one word has many.
    return daughters.j != 0
               ? word_for(daughter(daughters.i)) + ' ' + word_for(daughter(daughters.j))
               : phrase_over(phrase, daughters.i != 0 ? daughter(daughters.i) : phrase);
  }
  std::string name = '[' + word_for(phrase) + ']';
  for (const std::uint32_t rank : daughters.as_list()) {
    name += ' ' + word_for(daughter(rank));
  }
  return name;
}

std::string Sites::word_for(NodeId node) const {
  const NodeId leaf = nodes_[node].word;
  const std::string_view word = start_of_word(source_.word(leaf));
  const auto place = [&](std::uint32_t position) {
    return std::ranges::lower_bound(words_, std::tuple(nodes_[leaf].is_empty, word, position));
  };
  return numbered_name(word, place(source_.position(leaf)) - place(0) + 1);
}

/// `NP#2(word)` is the second NP on the way up from the word.
std::string Sites::phrase_over(NodeId phrase, NodeId below) const {
  const std::string category = source_.label(phrase).category();
  std::ptrdiff_t number = 0;
  for (NodeId node = nodes_[below].word; node != phrase;) {
    node = nodes_[node].mother;
    number += source_.label(node).category() == category ? 1 : 0;
  }
  return fmt::format("{}({})", numbered_name(category, number), word_for(below));
}

std::string without_word_numbers(std::string_view site) {
  std::string plain;
  for (std::size_t at = 0; at < site.size();) {
    const std::size_t end = std::min(site.find_first_not_of("0123456789", at + 1), site.size());
    if (site[at] == '#' && !site.substr(end).starts_with('(')) {
      at = end;
    } else {
      plain += site[at++];
    }
  }
  return plain;
}

}  // namespace pg
