#pragma once

#include <optional>
#include <set>
#include <string>

#include "properties/grammar/property_grammar.hpp"

namespace pg::lint {

/// Which trees a grammar is used on, where that is known.
enum class Trees { any, of_phrases, of_dependencies };

/// The conditions that keep an alternative from matching a leaf, and from matching a phrase.
struct Obstacles {
  const Condition* to_leaf = nullptr;
  const Condition* to_phrase = nullptr;
};

/// Tells from a pattern alone whether it can match a leaf or a phrase. In a dependency tree, a leaf
/// has a tag, `func=head` and a word, and a phrase has that tag with a P, and the relation.
class NodeShapes {
 public:
  NodeShapes(const PropertyGrammar& grammar, Trees trees);

  bool rules_out_leaf(const Condition& condition) const;
  bool rules_out_phrase(const Condition& condition) const;
  Obstacles obstacles(const AvmExpression& alternative) const;
  bool can_match_leaf(const Pattern& pattern) const;
  bool can_match_phrase(const Pattern& pattern) const;

  /// Whether a `map` gives some node that category.
  bool is_made(const std::string& category) const;

  /// The alternative, respelled so that it matches the phrase of the word that it is about, and so
  /// that it matches the leaf.
  std::string spelled_for_phrase(const AvmExpression& alternative) const;
  std::string spelled_for_leaf(const AvmExpression& alternative) const;

 private:
  /// What `map` and `project` give to the nodes of one shape.
  struct Changes {
    std::set<std::string> categories;
    bool has_function = false;
    bool has_word = false;
  };

  Trees trees_;
  Changes of_leaves_;
  Changes of_phrases_;
};

}  // namespace pg::lint
