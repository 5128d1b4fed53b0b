// The judge of rule grammars against a naive one, which tries `apply` on every rule, every placing
// of empty phrases and every choice of descriptions.

#include "rules/judge/rule_judge.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "grammar/judge.hpp"
#include "helpers/catch.hpp"
#include "helpers/random_source.hpp"
#include "helpers/trees.hpp"
#include "output/messages.hpp"
#include "rules/parse/rule_parser.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

using Descriptions = std::vector<Description>;

void add_new(Descriptions& set, const Description& description) {
  if (std::ranges::count(set, description) == 0) {
    set.push_back(description);
  }
}

Descriptions unifications_of(const Descriptions& left, const Descriptions& right) {
  Descriptions results;
  for (const Description& one : left) {
    for (const Description& other : right) {
      if (const auto both = unify(one, other); std::holds_alternative<Description>(both)) {
        add_new(results, std::get<Description>(both));
      }
    }
  }
  return results;
}

class NaiveRuleJudge {
 public:
  explicit NaiveRuleJudge(const rules::RuleGrammar& grammar) : grammar_(grammar) {
    for (Descriptions more = mothers_over({}); more.size() > empty_.size();
         more = mothers_over({})) {
      empty_ = more;
    }
  }

  /// For each node: 's' satisfied, 'v' violated, or '-' for a bare word.
  std::string judge(const Tree& tree) const {
    std::string marks(tree.size(), '-');
    std::vector<Daughter> nodes(tree.size());
    for (NodeId node = tree.size(); node-- > 0;) {
      std::vector<Daughter> daughters;
      for (const NodeId daughter : tree.daughters(node)) {
        daughters.push_back(nodes[daughter]);
      }
      if (tree.is_leaf(node)) {
        nodes[node].word = tree.word(node);
        daughters.push_back(nodes[node]);
      }
      if (tree.label(node).entries().empty()) {
        continue;
      }
      Descriptions label = choices_in(tree.label(node));
      if (const Descriptions whole = unifications_of(label, {grammar_.start});
          node == 0 && !whole.empty()) {
        label = whole;
      }
      const Descriptions made = unifications_of(mothers_over(daughters), label);
      marks[node] = made.empty() ? 'v' : 's';
      nodes[node] = {made.empty() ? label : made, {}};
    }
    return marks;
  }

 private:
  struct Daughter {
    Descriptions descriptions;
    std::string word;
  };

  static Descriptions choices_in(const Avm& label) {
    Descriptions all(1);
    for (const auto& [feature, value] : label.entries()) {
      Descriptions choices;
      for (const std::string& atom : value.atoms()) {
        Avm single;
        single.set(feature, {atom});
        choices.push_back(description_of(single));
      }
      all = unifications_of(all, choices);
    }
    return all;
  }

  Descriptions mothers_over(const std::vector<Daughter>& daughters) const {
    Descriptions mothers;
    for (const rules::Rule& rule : grammar_.rules) {
      extend(rule, daughters, {}, mothers);
    }
    return mothers;
  }

  // NOLINTNEXTLINE(misc-no-recursion): once for each daughter of a rule
  void extend(const rules::Rule& rule, std::span<const Daughter> rest, Descriptions chosen,
              Descriptions& mothers) const {
    if (chosen.size() + rest.size() > rule.daughters.size()) {
      return;
    }
    if (chosen.size() == rule.daughters.size()) {
      const auto outcome = rules::apply(rule, chosen);
      if (std::holds_alternative<Description>(outcome)) {
        add_new(mothers, std::get<Description>(outcome));
      }
      return;
    }
    const std::optional<std::string>& word = rule.daughters[chosen.size()].word;
    chosen.emplace_back();
    if (word) {
      if (!rest.empty() && rest.front().word == *word) {
        extend(rule, rest.subspan(1), chosen, mothers);
      }
      return;
    }
    for (const Description& description : empty_) {
      chosen.back() = description;
      extend(rule, rest, chosen, mothers);
    }
    for (std::size_t at = 0; !rest.empty() && at < rest.front().descriptions.size(); ++at) {
      chosen.back() = rest.front().descriptions[at];
      extend(rule, rest.subspan(1), chosen, mothers);
    }
  }

  const rules::RuleGrammar& grammar_;
  Descriptions empty_;
};

/// Small grammars over the categories A to C, the words a to c, and the features f and g.h.
class RandomRuleCases {
 public:
  explicit RandomRuleCases(std::uint64_t seed) : random_(seed) {}

  /// With variables, terminals among phrases, open categories and empty rules.
  std::string fcfg() {
    std::string text = fmt::format("% start A{}\nC[f=x, g=[h=y]] -> 'c'\n", pick({"", "[f=x]"}));
    for (int rule = 0; rule < 8; ++rule) {
      text += nltk_category() + " ->";
      for (std::size_t left = random_.one_in(12) ? 0 : random_.between(1, 3); left > 0; --left) {
        text += ' ' + (random_.one_in(10) ? pick({"'a'", "?c[f=?u]"}) : nltk_category());
      }
      text += '\n' + nltk_category();
      text += " -> " + pick({"'a'", "'b'", "'c'"}) + '\n';
    }
    return text;
  }

  /// With generalizations.
  std::string patr() {
    std::string text = "Word c: <cat> = C <f> = x <g h> = y.\n";
    for (int rule = 0; rule < 8; ++rule) {
      const std::string mother = category() + "_0";
      const std::string first = category() + "_1";
      const std::string second = category() + "_2";
      const std::string path = pick({"f", "g", "g h"});
      text += fmt::format("Rule {} -> {} {}: ", mother, first, second);
      text += fmt::format(fmt::runtime(pick({"<{0} {3}> = <{1} {3}> ⊓ <{2} {3}>",
                                             "<{0} {3}> = <{1} {3}> ⊓ <{2} {3}> <{0} f> = x",
                                             "<{0} {3}> = <{1} {3}> <{1} f> = <{2} g h>"})),
                          mother, first, second, path);
      text += ".\nWord " + pick({"a", "b", "c"});
      text += ": <cat> = " + category();
      text += pick({"", " <f> = x", " <f> = y", " <g h> = x", " <f> = y <g h> = y"}) + ".\n";
    }
    return text;
  }

  // NOLINTNEXTLINE(misc-no-recursion): to the depth given
  std::string tree(int depth) {
    std::string text = '(' + category();
    text += random_.one_in(4) ? pick({"[f=x]", "[f=x|y]", "[f=z]", "[g.h=y]", "[g.h=w]"}) : "";
    if (depth == 0 || random_.one_in(4)) {
      return text + ' ' + pick({"a", "b", "c"}) + ')';
    }
    for (std::size_t left = random_.one_in(2) ? 2 : random_.between(1, 3); left > 0; --left) {
      text += ' ' + (random_.one_in(15) ? "([] a)" : tree(depth - 1));
    }
    return text + ')';
  }

  std::string sentence() {
    std::string text;
    for (std::size_t left = random_.between(1, 4); left > 0; --left) {
      text += pick({"a ", "b ", "c "});
    }
    return text;
  }

 private:
  std::string pick(const std::vector<std::string>& items) { return random_.pick(items); }
  std::string category() { return pick({"A", "B", "C"}); }
  std::string nltk_category() {
    const std::string name = category();
    return name + pick({"", "[f=x]", "[f=y]", "[f=?u]", "[f=?u]", "[g=?v]", "[f=?u, g=[h=?u]]",
                        "[g=[h=x]]"});
  }

  Random random_;
};

std::string marks_by(Judge& judge, const Tree& tree) {
  judge.score(tree);
  std::string marks;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const std::span<const ConstraintCounts> at_node = judge.counts_at(node);
    marks += at_node.empty() ? '-' : "sv"[at_node.front().counts.violated];
  }
  return marks;
}

TEST_CASE("rule judge: it agrees with the naive one on random grammars and trees") {
  std::map<char, std::size_t> at_phrases;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    RandomRuleCases cases(seed);
    const bool is_patr = seed % 3 == 0;
    const std::string text = is_patr ? cases.patr() : cases.fcfg();
    CAPTURE(seed, text);
    const auto grammar = load_grammar_text(text, is_patr ? "g.patr" : "g.fcfg");
    const auto judge = grammar->make_judge();
    const NaiveRuleJudge naive(require_rules(*grammar));
    for (int count = 0; count < 15; ++count) {
      const std::string brackets = cases.tree(2);
      CAPTURE(brackets);
      const Tree tree = tree_of(brackets);
      const std::string marks = marks_by(*judge, tree);
      REQUIRE(marks == naive.judge(tree));
      const Findings findings = judge->findings();
      std::size_t index = 0;
      for (const WordedFinding& finding : describe(*grammar, findings)) {
        const auto& nearest_rule = std::get<Unlicensed>(findings.listed[index++].reason).nearest;
        REQUIRE((nearest_rule || finding.message.starts_with("no rule has")));
        REQUIRE(!contains(finding.message, "does not license"));
      }
      // What `explain` and `convert -g` add to the labels changes no verdict.
      REQUIRE(marks_by(*judge, judge->judged_in_full().tree) == marks);
      for (NodeId node = 0; node < tree.size(); ++node) {
        at_phrases[marks[node]] += tree.is_leaf(node) ? 0 : 1;
      }
    }
  }
  CHECK(at_phrases['s'] > 200);
  CHECK(at_phrases['v'] > 200);
}

TEST_CASE("rule judge: each tree of the parser is a strong model, with the parser's count") {
  std::size_t trees = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    RandomRuleCases cases(seed);
    const bool is_patr = seed % 3 == 0;
    const std::string text = is_patr ? cases.patr() : cases.fcfg();
    const auto grammar = load_grammar_text(text, is_patr ? "g.patr" : "g.fcfg");
    const auto judge = grammar->make_judge();
    const unification::Vocabulary vocabulary(require_rules(*grammar));
    unification::RuleParser parser(require_rules(*grammar));
    for (int count = 0; count < 5; ++count) {
      const unification::Sentence sentence = vocabulary.read(cases.sentence());
      if (!sentence.errors.empty()) {
        continue;
      }
      for (const auto& parsed : parser.parse(sentence, {.top = 10, .explains = false}).trees) {
        const std::string brackets = parsed.brackets();
        CAPTURE(seed, text, brackets);
        const Tree tree = tree_of(brackets);
        REQUIRE(judge->score(tree).counts == Counts{parsed.count_local_trees(), 0});
        ++trees;
      }
    }
  }
  CHECK(trees > 200);
}

TEST_CASE("rule judge: an empty terminal matches no word, and spaces only separate words") {
  const auto grammar = load_grammar_text("N -> '' | 'New  York' | 'cat '", "g.cfg");
  const auto judge = grammar->make_judge();
  CHECK(judge->score(tree_of("(N New York)")).is_strong_model());
  CHECK(judge->score(tree_of("(N cat)")).is_strong_model());
  CHECK_FALSE(judge->score(tree_of("(N dog)")).is_strong_model());
}

TEST_CASE("rule judge: a treebank's own atoms clash, and leave no symbol behind") {
  const auto grammar = load_grammar_text("S -> A[f=?x] A[f=?x]", "g.fcfg");
  const auto judge = grammar->make_judge();
  const Tree alike = tree_of("(S (A[f=quince] a) (A[f=quince] a))");
  CHECK(judge->score(alike).is_strong_model());
  const Tree unlike = tree_of("(S (A[f=quince] a) (A[f=medlar] b))");
  judge->score(unlike);
  CHECK_THAT(describe(*grammar, judge->findings(1)).at(0).message,
             ContainsSubstring("is medlar (\"b\")"));
  CHECK(!Symbol::if_known("quince"));

  // These overflow the caches, which start afresh.
  const std::string padding(400'000, 'x');
  for (int count = 0; count < 50; ++count) {
    const Tree tree =
        tree_of(fmt::format("(S (A[f={0}{1}] a) (A[f={0}{2}] a))", padding, count, count / 2 * 2));
    REQUIRE(judge->score(tree).counts == Counts{1, count % 2 == 0 ? 0U : 1U});
    REQUIRE(judge->score(alike).is_strong_model());
  }
}

}  // namespace
}  // namespace pg::test
