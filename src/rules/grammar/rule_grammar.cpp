#include "rules/grammar/rule_grammar.hpp"

#include <algorithm>
#include <array>

#include "model/avm.hpp"
#include "model/unifier.hpp"
#include "model/write_description.hpp"

namespace pg::rules {

Symbol category_feature() {
  static const Symbol feature = Symbol::of(builtin::cat);
  return feature;
}

Symbol index_feature(std::size_t index) {
  // To look a symbol up takes a lock.
  static const auto common = [] {
    std::array<Symbol, 64> features;
    for (std::size_t at = 0; at < features.size(); ++at) {
      features.at(at) = Symbol::of(std::to_string(at));
    }
    return features;
  }();
  return index < common.size() ? common.at(index) : Symbol::of(std::to_string(index));
}

Symbol category_in(const Description& description, Description::Node node) {
  const std::optional<Description::Node> value = description.follow(node, category_feature());
  return value ? description.atom(*value) : Symbol();
}

Description description_of_category(Symbol category) {
  Unifier unifier;
  const Unifier::Node root = unifier.add_empty();
  if (category) {
    unifier.unify_at(root, category_feature(), unifier.add_atom(category));
  }
  return unifier.extract(root);
}

bool is_reserved_in_labels(std::string_view feature) {
  return feature == builtin::word || feature == builtin::lower || feature == builtin::leaf ||
         holds_tags(feature);
}

bool Rule::has_only_words() const {
  return std::ranges::all_of(daughters,
                             [](const Constituent& one) { return one.word.has_value(); });
}

std::string Rule::text_of(const IndexedPath& path) const {
  std::string written = '<' + constituent(path.index).name;
  for (const Symbol feature : path.path) {
    written.append(1, ' ').append(symbol_text(feature));
  }
  return written + '>';
}

}  // namespace pg::rules
