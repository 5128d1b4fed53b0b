#include "properties/parse/lattice.hpp"

namespace pg {

Lattice::Lattice(const PropertyGrammar& grammar, const Candidates& candidates,
                 std::vector<Word> words)
    : words_(std::move(words)) {
  for (const Word& word : words_) {
    leaves_.push_back(leaves_of(grammar, candidates, word));
  }
  for (const Leaves& leaves : leaves_) {
    if (!leaves.is_ignored) {
      parsed_.push_back(&leaves);
    }
  }
}

std::vector<std::size_t> Lattice::unknown_words() const {
  std::vector<std::size_t> unknown;
  for (std::size_t index = 0; index < leaves_.size(); ++index) {
    if (leaves_[index].choices.empty()) {
      unknown.push_back(index);
    }
  }
  return unknown;
}

std::size_t Lattice::index_of(std::size_t parsed_word) const {
  return static_cast<std::size_t>(parsed_[parsed_word] - leaves_.data());
}

Tree Lattice::tree_of(const Derivation& derivation) const {
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table);
  const Derivation::Node& root = derivation.nodes.front();
  const bool is_whole = root.category != nullptr && root.end - root.begin == parsed_.size();
  auto next_word = static_cast<std::uint32_t>(is_whole ? 0 : index_of(root.begin));
  const auto add_word = [&](std::size_t choice) {
    builder.add_leaf(table->intern(leaves_[next_word].choices[choice].written), next_word,
                     words_[next_word].form, next_word);
    ++next_word;
  };

  std::vector<std::size_t> open_ends;
  for (const Derivation::Node& node : derivation.nodes) {
    while (!open_ends.empty() && next_word < index_of(node.begin)) {
      add_word(0);
    }
    if (node.category != nullptr) {
      Avm label;
      label.set(builtin::cat, {*node.category});
      builder.open_phrase(table->intern(label), next_word);
      open_ends.push_back(node.end);
      continue;
    }
    add_word(node.choice);
    for (; open_ends.size() > 1 && open_ends.back() == node.end; open_ends.pop_back()) {
      builder.close_phrase();
    }
  }
  while (is_whole && next_word < words_.size()) {
    add_word(0);
  }
  if (!open_ends.empty()) {
    builder.close_phrase();
  }
  return builder.tree();
}

}  // namespace pg
