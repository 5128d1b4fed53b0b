#pragma once

#include <string>
#include <vector>

#include "model/tree.hpp"
#include "rules/grammar/rule_grammar.hpp"
#include "rules/parse/labels.hpp"

namespace pg::unification {

/// What a drawing puts under an empty rule.
constexpr std::string_view no_words = "ε";

/// A tree that rules have built. Unlike a Tree, it can hold phrases without words.
struct ParseTree {
  struct Node {
    const rules::Rule* rule = nullptr;  ///< null for a bare word, which stands among sisters
    const Label* label = nullptr;       ///< with all that the whole tree says of it; or null too
    const std::string* word = nullptr;  ///< a bare word, or the words of an entry
    std::uint32_t depth = 0;
    std::uint32_t begin = 0;  ///< among the words, from 0
    std::uint32_t end = 0;
  };

  std::vector<Node> nodes;  ///< in preorder

  /// Those that `score` sees: the rules applied, but for those over no words.
  std::size_t count_local_trees() const;

  /// An empty phrase is a bracket without daughters, which a reader removes. It has a list of
  /// features, if only `[]`, which tells it from a word.
  std::string brackets() const;

  /// What is read back from those brackets. A node's offset is the index of its first word.
  Tree tree() const;

  /// For drawing: with categories alone, and with `no_words` under each empty rule.
  Tree outline() const;
};

}  // namespace pg::unification
