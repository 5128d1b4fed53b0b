// The chart against an enumeration that knows only rules::apply.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "model/write_description.hpp"
#include "rules/parse/random_rules.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg::test {
namespace {

struct Derived {
  const rules::Rule* rule = nullptr;
  Description description;
  std::vector<const Derived*> daughters;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Applies every rule to every sequence of the trees so far, until no tree is new.
class NaiveParser {
 public:
  NaiveParser(const rules::RuleGrammar& grammar, const std::vector<std::string>& words)
      : grammar_(grammar), words_(words) {
    constexpr std::size_t most_rounds = 12;
    for (std::size_t round = 0; round < most_rounds && !is_complete_ && !is_large(); ++round) {
      known_ = trees_.size();
      for (const rules::Rule& rule : grammar.rules) {
        for (std::size_t begin = 0; begin <= words.size(); ++begin) {
          extend({&rule, {}, {}, begin, begin});
        }
      }
      is_complete_ = trees_.size() == known_ && !is_large();
    }
  }

  bool is_complete() const { return is_complete_; }

  std::vector<std::string> parses() const {
    std::vector<std::string> texts;
    for (const Derived& tree : trees_) {
      if (tree.end - tree.begin == words_.size() &&
          std::holds_alternative<Description>(unify(tree.description, grammar_.start))) {
        texts.push_back(text_of(tree));
      }
    }
    return texts;
  }

 private:
  bool is_large() const { return tried_.size() > 200; }

  void extend(Derived part) {
    const rules::Rule& rule = *part.rule;
    if (rule.is_lexical()) {
      if (part.end < words_.size() && words_[part.end++] == rule.daughters.front().word) {
        apply(part, {Description()});
      }
    } else if (part.daughters.size() == rule.daughters.size()) {
      std::vector<Description> descriptions;
      descriptions.reserve(part.daughters.size());
      for (const Derived* daughter : part.daughters) {
        descriptions.push_back(daughter->description);
      }
      apply(part, descriptions);
    } else {
      for (std::size_t at = 0; at < known_ && !is_large(); ++at) {
        if (trees_[at].begin == part.end) {
          Derived longer = part;
          longer.daughters.push_back(&trees_[at]);
          longer.end = trees_[at].end;
          extend(longer);
        }
      }
    }
  }

  void apply(Derived tree, const std::vector<Description>& daughters) {
    if (tried_.emplace(tree.rule, tree.begin, tree.daughters).second) {
      const auto result = rules::apply(*tree.rule, daughters);
      if (const Description* mother = std::get_if<Description>(&result)) {
        tree.description = *mother;
        trees_.push_back(tree);
      }
    }
  }

  /// The equations of the whole tree are solved at once.
  std::string text_of(const Derived& root) const {
    Unifier unifier;
    std::vector<std::pair<const Derived*, Unifier::Node>> nodes;
    add(root, unifier.add(grammar_.start), unifier, nodes);
    std::string text;
    for (const auto& [tree, node] : nodes) {
      text += fmt::format("{}-{} {}\n", tree->begin, tree->end, matrix_text(unifier.extract(node)));
    }
    return text;
  }

  static void add(const Derived& tree, Unifier::Node node, Unifier& unifier,
                  std::vector<std::pair<const Derived*, Unifier::Node>>& nodes) {
    nodes.emplace_back(&tree, node);
    const Unifier::Node indexed = unifier.add(tree.rule->description);
    const auto part = [&](std::size_t index) {
      return unifier.reach(indexed, rules::index_feature(index)).value();
    };
    if (!unifier.unify(node, part(0)) || !unifier.unify(node, unifier.add(tree.description))) {
      FAIL("the equations of a tree have no solution");
    }
    for (std::size_t at = 0; at < tree.daughters.size(); ++at) {
      add(*tree.daughters[at], part(at + 1), unifier, nodes);
    }
  }

  const rules::RuleGrammar& grammar_;
  const std::vector<std::string>& words_;
  std::deque<Derived> trees_;
  std::size_t known_ = 0;
  std::set<std::tuple<const rules::Rule*, std::size_t, std::vector<const Derived*>>> tried_;
  bool is_complete_ = false;
};

std::vector<std::string> texts_of_parses(const unification::RuleParse& result) {
  std::vector<std::string> texts;
  for (const unification::ParseTree& tree : result.trees) {
    std::string& text = texts.emplace_back();
    for (const unification::ParseTree::Node& node : tree.nodes) {
      text +=
          fmt::format("{}-{} {}\n", node.begin, node.end, matrix_text(node.label->description()));
    }
  }
  return texts;
}

std::optional<rules::RuleGrammar> if_consistent(const std::string& text) {
  try {
    return rule_grammar_of("g.patr", text);
  } catch (const Error&) {
    return std::nullopt;
  }
}

TEST_CASE("rule parsing gives the trees and descriptions of a naive enumeration") {
  std::size_t trees = 0;
  std::size_t without_trees = 0;
  for (std::uint64_t seed = 1; seed <= 250; ++seed) {
    Random random(seed);
    const std::string text = random_patr_grammar(random);
    const std::optional<rules::RuleGrammar> grammar = if_consistent(text);
    if (!grammar) {
      continue;
    }
    const unification::Vocabulary vocabulary(*grammar);
    unification::RuleParser parser(*grammar);
    for (const char* words : {"a", "b a", "a b", "a b b"}) {
      CAPTURE(seed, text, words);
      const unification::Sentence sentence = vocabulary.read(words);
      const NaiveParser naive(*grammar, sentence.words);
      if (!naive.is_complete()) {
        break;
      }
      const unification::RuleParse result = parser.parse(sentence, {});
      std::vector<std::string> expected = naive.parses();
      std::vector<std::string> found = texts_of_parses(result);
      std::ranges::sort(expected);
      std::ranges::sort(found);
      REQUIRE(found == expected);
      REQUIRE(result.count == std::to_string(expected.size()));
      trees += expected.size();
      without_trees += expected.empty() ? 1 : 0;
    }
  }
  CHECK(trees > 500);
  CHECK(without_trees > 50);
}

}  // namespace
}  // namespace pg::test
