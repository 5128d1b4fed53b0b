#include "model/word_features.hpp"

#include "support/unicode.hpp"

namespace pg {

Avm label_with_word(const Tree& source, NodeId node) {
  Avm label = source.label(node);
  label.set(builtin::leaf, {source.is_leaf(node) ? "+" : "-"});
  if (source.is_leaf(node)) {
    label.set(builtin::word, {source.word(node)});
  }
  if (!source.lemma(node).empty()) {
    label.set(builtin::lemma, {source.lemma(node)});
  }
  return label;
}

bool is_empty_node(const Tree& source, NodeId node) {
  for (NodeId below = node; below < source.end(node); ++below) {
    if (source.is_leaf(below) && !is_marked_empty(source.label(below))) {
      return false;
    }
  }
  return true;
}

bool is_marked_empty(const Avm& label) {
  const Value* empty = label.find(builtin::empty);
  return empty != nullptr && empty->contains("+");
}

bool is_trace_or_indexed(const Tree& source, NodeId node) {
  const Avm& label = source.label(node);
  return source.annotations().empty_elements &&
         (is_marked_empty(label) || label.find(builtin::index) != nullptr ||
          label.find(builtin::gap) != nullptr);
}

void derive_lower(Avm& label) {
  if (const Value* word = label.find(builtin::word)) {
    Value lower;
    for (const std::string& atom : word->atoms()) {
      lower.add(to_lower(atom));
    }
    label.set(builtin::lower, std::move(lower));
  }
}

}  // namespace pg
