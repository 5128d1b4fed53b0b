#include "solver/ground.hpp"

#include <algorithm>
#include <limits>

#include "grammar/read_grammar.hpp"
#include "judge/instances.hpp"
#include "support/catch.hpp"
#include "support/random_grammar.hpp"
#include "support/random_tree.hpp"
#include "support/trees.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

std::string grounded(const std::string& text, const std::string& brackets, std::uint64_t violated) {
  const Grammar grammar = parse_grammar("feature gend = f | m; feature num = pl | sg\n" + text);
  const Tree tree = tree_of(brackets);
  const Grounding grounding = ground(grammar, tree, Deadline(600));
  CHECK(grounding.status == SearchStatus::optimal);
  CHECK(grounding.verdict.counts.violated == violated);
  return to_brackets(with_values(tree, grounding.values));
}

/// Tries every choice, on the tree after `map` and the lexicon, with the rest of the grammar.
class GroundOracle {
 public:
  GroundOracle(const Grammar& grammar, const Tree& source) : grammar_(grammar), rest_(grammar) {
    rest_.maps.clear();
    rest_.ignored.clear();
    rest_.lexicon.reset();
    Grammar first_steps = grammar;
    first_steps.constructions.clear();
    narrowed_ = prepare(first_steps, source);
    for (NodeId node = 0; node < narrowed_.tree.size(); ++node) {
      by_offset_[narrowed_.tree.offset(node)] = node;
    }
  }

  NodeId node_at(std::uint32_t offset) const { return by_offset_.at(offset); }

  double weight_of(const std::vector<GroundValue>& values) const {
    const Tree tree = with_values(narrowed_.tree, values);
    for (const GroundValue& value : values) {
      Avm before = narrowed_.tree.label(value.node);
      Avm after = tree.label(value.node);
      const Value* own = before.find(value.feature);
      if ((own != nullptr && !own->contains(value.atom)) ||
          (tree.is_leaf(value.node) && look_up(grammar_, before) && !look_up(grammar_, after))) {
        return std::numeric_limits<double>::infinity();
      }
    }
    return judge_literally(rest_, prepare(rest_, tree)).weights.violated;
  }

  double least_weight(std::vector<GroundValue>& values, std::size_t next) const {
    if (next == values.size()) {
      return weight_of(values);
    }
    const Value* own = narrowed_.tree.label(values[next].node).find(values[next].feature);
    const Value& domain = grammar_.features.at(values[next].feature).domain.value();
    double least = std::numeric_limits<double>::infinity();
    for (const std::string& atom : (own != nullptr ? *own : domain).atoms()) {
      values[next].atom = atom;
      least = std::min(least, least_weight(values, next + 1));
    }
    return least;
  }

 private:
  const Grammar& grammar_;
  Grammar rest_;
  JudgedTree narrowed_;
  std::map<std::uint32_t, NodeId> by_offset_;
};

/// Conjuncts may still project a set, so this asks it of leaves.
void check_fully_specified(const Grammar& grammar, const Property& agreement,
                           const LocalTree& local) {
  for_each_instance(agreement, local, [&](Daughters daughters) {
    if (!is_pertinent(grammar, agreement, local, daughters)) {
      return true;
    }
    for (const auto& occurrences : coreferences(grammar, agreement, local, daughters)) {
      for (const Occurrence& at : occurrences) {
        if (grammar.features.find(at.feature)->second.domain &&
            local.tree().is_leaf(local.at(at.daughter))) {
          CHECK((at.value != nullptr && at.value->atoms().size() == 1));
        }
      }
    }
    return true;
  });
}

}  // namespace

TEST_CASE("grounding finds a clash that holds only jointly") {
  const std::string grammar = R"(NP { agreement D[gend=?g] ~ A[gend=?g]
                                      agreement D[gend=?g] ~ N[gend=?g] @weight 2 })";
  CHECK(grounded(grammar, "(NP (D d) (A[gend=f] a) (N[gend=m] n))", 1) ==
        "(NP (D[gend=m] d) (A[gend=f] a) (N[gend=m] n))");
  CHECK(grounded(grammar, "(NP (D d) (A[gend=m] a) (N n) (P p))", 0) ==
        "(NP (D[gend=m] d) (A[gend=m] a) (N[gend=m] n) (P p))");
  CHECK(grounded(grammar, "(NP (D d) (N n))", 0) == "(NP (D[gend=f] d) (N[gend=f] n))");
  CHECK(grounded(grammar, "(NP (D d))", 0) == "(NP (D d))");
}

TEST_CASE("grounding chooses at the head what is projected") {
  CHECK(grounded("S { agreement NP[num=?n] ~ V[num=?n] }; NP { project num from N }; ignore X",
                 "(S (X x) (NP (D d) (N n)) (V[num=sg] v))",
                 0) == "(S (X x) (NP (D d) (N[num=sg] n)) (V[num=sg] v))");
}

TEST_CASE("grounding keeps a word within one of its readings") {
  CHECK(grounded(R"(NP { agreement D[num=?n] ~ N[num=?n] @weight 2
                         agreement D[gend=?g] ~ N[gend=?g] }
                    lexicon open { n: N[gend=m,num=sg] | N[gend=f,num=pl] })",
                 "(NP (D[gend=f,num=sg] d) (N n))",
                 1) == "(NP (D[gend=f,num=sg] d) (N[gend=m,num=sg] n))");
}

TEST_CASE("grounding is undecided with no time") {
  const Grammar grammar = parse_grammar("feature n = a | b; S { agreement A[n=?n] ~ B[n=?n] }");
  CHECK(ground(grammar, tree_of("(S (A a) (B b))"), Deadline(0)).status == SearchStatus::undecided);
}

TEST_CASE("grounding has the weight that brute force finds") {
  RandomShape shape;
  shape.most_depth = 2;
  shape.most_daughters = 3;
  shape.phrase_categories = {"S"};
  shape.word_categories = {"A", "B"};
  shape.kinds.insert(shape.kinds.end(), 12, Kind::agreement);
  std::size_t with_choice = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    const std::string text = random_grammar(random, shape);
    const std::string brackets = random_tree(random, shape);
    CAPTURE(seed, text, brackets);
    const Grammar grammar = parse_grammar(text);
    const Tree tree = tree_of(brackets);
    const Grounding grounding = ground(grammar, tree, Deadline(600));
    REQUIRE(grounding.status == SearchStatus::optimal);
    for (NodeId node = 0; node < grounding.model.tree.size(); ++node) {
      for (const Property& property : grammar.properties) {
        if (property.kind == Kind::agreement) {
          check_fully_specified(grammar, property, LocalTree(grounding.model.tree, node));
        }
      }
    }
    const GroundOracle oracle(grammar, tree);
    std::vector<GroundValue> values = grounding.values;
    for (GroundValue& value : values) {
      value.node = oracle.node_at(tree.offset(value.node));
    }
    CHECK(oracle.weight_of(values) == grounding.verdict.weights.violated);
    if (values.size() <= 6) {
      CHECK(oracle.least_weight(values, 0) == grounding.verdict.weights.violated);
      with_choice += values.empty() ? 0 : 1;
    }
  }
  CHECK(with_choice >= 30);
}

}  // namespace pg::test
