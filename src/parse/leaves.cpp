#include "parse/leaves.hpp"

#include <algorithm>

#include "judge/preparation.hpp"

namespace pg {
namespace {

Avm mapped_leaf(const Grammar& grammar, Avm label, const std::string& form) {
  label.set(builtin::leaf, {"+"});
  label.set(builtin::word, {form});
  return apply_maps(grammar, std::move(label));
}

/// The user's tag stays as it is, so that `map` meets it again when the tree is scored.
Avm tag_with_reading(Avm tag, const Avm& reading, const Avm& unified) {
  for (const Avm::Entry& entry : reading.entries()) {
    const Value* given = tag.find(entry.feature);
    const Value& narrowed = *unified.find(entry.feature);
    if (given == nullptr || narrowed.is_subset_of(*given)) {
      tag.set(entry.feature, narrowed);
    }
  }
  return tag;
}

std::vector<Avm> written_labels(const Grammar& grammar, const Candidates& candidates,
                                const Word& word, const Avm& mapped) {
  std::vector<Avm> labels;
  if (const std::vector<Avm>* readings = readings_of(grammar, mapped)) {
    for (const Avm& reading : *readings) {
      if (const std::optional<Avm> unified = unify(mapped, reading)) {
        labels.push_back(tag_with_reading(word.tag, reading, *unified));
      }
    }
  } else if (mapped.find(builtin::cat) != nullptr) {
    labels.push_back(word.tag);
  } else if (grammar.lexicon && grammar.lexicon->is_open()) {
    for (const std::string& category : candidates.lexical_categories) {
      labels.push_back(word.tag);
      labels.back().set(builtin::cat, {category});
    }
  }
  return labels;
}

}  // namespace

Leaves leaves_of(const Grammar& grammar, const Candidates& candidates, const Word& word) {
  const Avm mapped = mapped_leaf(grammar, word.tag, word.form);
  if (is_ignored(grammar, mapped)) {
    return {{{word.tag, mapped}}, true};
  }
  Leaves leaves;
  std::vector<Leaf> ignored;
  for (const Avm& written : written_labels(grammar, candidates, word, mapped)) {
    Leaf leaf{written, mapped_leaf(grammar, written, word.form)};
    if (is_ignored(grammar, leaf.judged)) {
      ignored.push_back(std::move(leaf));
    } else if (look_up(grammar, leaf.judged) &&
               std::ranges::count(leaves.choices, written, &Leaf::written) == 0) {
      leaves.choices.push_back(std::move(leaf));
    }
  }
  if (leaves.choices.empty() && !ignored.empty()) {
    return {{ignored.front()}, true};
  }
  return leaves;
}

}  // namespace pg
