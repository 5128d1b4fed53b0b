#include "rules/grammar/rule_grammar.hpp"

#include <algorithm>
#include <array>

#include "model/avm.hpp"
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

Symbol category_at(const Description& indexed, std::size_t index) {
  const auto node = indexed.follow(Description::root, index_feature(index));
  return node ? category_in(indexed, *node) : Symbol();
}

Description description_of_category(Symbol category) {
  return category ? Unifier().with_atom({}, {category_feature()}, category).value() : Description();
}

bool is_reserved_in_labels(std::string_view feature) {
  return feature == builtin::word || feature == builtin::lower || feature == builtin::leaf ||
         holds_tags(feature);
}

Path IndexedPath::from_root() const {
  Path whole{index_feature(index)};
  whole.insert(whole.end(), path.begin(), path.end());
  return whole;
}

std::optional<Path> replace_prefix(const Path& path, const Path& from, Path to) {
  const auto [rest, unmatched] = std::ranges::mismatch(path, from);
  to.insert(to.end(), rest, path.end());
  return unmatched == from.end() ? std::optional(std::move(to)) : std::nullopt;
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

bool add_generalizations(const Rule& rule, const Description& indexed, Unifier& unifier,
                         Unifier::Node mother) {
  return std::ranges::all_of(rule.generalizations, [&](const Generalization& generalization) {
    std::optional<Description> common;
    for (const IndexedPath& path : generalization.of_daughters) {
      const Description value = indexed.value_at(path.from_root());
      common = common ? generalize(*common, value) : value;
    }
    return unifier.unify_at(mother, generalization.of_mother,
                            unifier.add(common.value_or(Description())));
  });
}

}  // namespace pg::rules
