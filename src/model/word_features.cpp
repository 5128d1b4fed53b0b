#include "model/word_features.hpp"

#include "support/unicode.hpp"

namespace pg {

Avm label_with_word(const Tree& source, NodeId node) {
  Avm label = source.label(node);
  label.set(builtin::leaf, {source.is_leaf(node) ? "+" : "-"});
  if (source.is_leaf(node)) {
    label.set(builtin::word, {source.word(node)});
  }
  return label;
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
