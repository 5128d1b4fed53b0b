#include "properties/ground/ground.hpp"

#include <algorithm>
#include <limits>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

std::string grounded(const std::string& text, const std::string& brackets, std::uint64_t violated) {
  const PropertyGrammar grammar =
      parse_grammar("feature gend = f | m; feature num = pl | sg\n" + text);
  const Tree tree = tree_of(brackets);
  const Grounding grounding = ground(grammar, tree, Deadline(600));
  CHECK(grounding.status == SearchStatus::optimal);
  const Tree model = with_values(tree, grounding.values);
  CHECK(judge_literally(grammar, prepare_literally(grammar, model)).counts.violated == violated);
  return to_brackets(model);
}

/// One choice of readings: the tree after `map` and the lexicon, with the rest of the grammar.
class GroundOracle {
 public:
  GroundOracle(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice)
      : rest_(grammar) {
    rest_.maps.clear();
    rest_.ignored.clear();
    rest_.lexicon.reset();
    PropertyGrammar first_steps = grammar;
    first_steps.constructions.clear();
    narrowed_ = prepare(first_steps, source, choice).tree;
    std::map<std::uint32_t, NodeId> by_offset;
    for (NodeId node = 0; node < narrowed_.size(); ++node) {
      by_offset[narrowed_.offset(node)] = node;
    }
    for (NodeId node = 0; node < source.size(); ++node) {
      from_source_.push_back(by_offset[source.offset(node)]);
    }
  }

  /// Nothing if a value lies outside its node's.
  std::optional<JudgedTree> model_with(std::vector<GroundValue> values) const {
    for (GroundValue& value : values) {
      value.node = from_source_[value.node];
      const Value* own = narrowed_.label(value.node).find(value.feature);
      if (own != nullptr && !own->contains(value.atom)) {
        return std::nullopt;
      }
    }
    return prepare_literally(rest_, with_values(narrowed_, values));
  }

  double weight_of(const std::vector<GroundValue>& values) const {
    const std::optional<JudgedTree> model = model_with(values);
    return model ? judge_literally(rest_, *model).weights.violated : infinity;
  }

  /// Over every choice of atoms from `next` on.
  double least_weight(std::vector<GroundValue> values, std::size_t next = 0) const {
    if (next == values.size()) {
      return weight_of(values);
    }
    const std::string& feature = values[next].feature;
    const Value* own = narrowed_.label(from_source_[values[next].node]).find(feature);
    const Value& domain = rest_.features.at(feature).domain.value();
    double least = infinity;
    for (const std::string& atom : (own != nullptr ? *own : domain).atoms()) {
      values[next].atom = atom;
      least = std::min(least, least_weight(values, next + 1));
    }
    return least;
  }

 private:
  PropertyGrammar rest_;
  Tree narrowed_;
  std::vector<NodeId> from_source_;
};

/// None if they are too many to try.
std::vector<GroundOracle> oracle_for_each_choice(const PropertyGrammar& grammar,
                                                 const Tree& source) {
  std::vector<std::vector<std::uint32_t>> choices{std::vector<std::uint32_t>(source.size())};
  for (const AmbiguousLeaf& leaf : prepare(grammar, source, {}).ambiguous) {
    const std::size_t before = choices.size();
    if (before * leaf.readings > 12) {
      return {};
    }
    for (std::size_t index = before; index < before * leaf.readings; ++index) {
      choices.push_back(choices[index % before]);
      choices.back()[leaf.source_node] = static_cast<std::uint32_t>(index / before);
    }
  }
  std::vector<GroundOracle> oracles;
  oracles.reserve(choices.size());
  for (const std::vector<std::uint32_t>& choice : choices) {
    oracles.emplace_back(grammar, source, choice);
  }
  return oracles;
}

/// Conjuncts may still project a set, so this asks it of leaves.
void check_fully_specified(const PropertyGrammar& grammar, const Property& agreement,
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

void check_fully_specified(const PropertyGrammar& grammar, const Tree& model) {
  for (NodeId node = 0; node < model.size(); ++node) {
    for (const Property& property : grammar.properties) {
      if (property.kind == Kind::agreement) {
        check_fully_specified(grammar, property, LocalTree(model, node));
      }
    }
  }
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

TEST_CASE("grounding chooses readings with the values") {
  // The reading with `case` lets the noun meet its obligation, and is plural.
  CHECK(grounded(R"(feature case
                    NP { agreement D[num=?n] ~ N[num=?n]; obligation N[case] }
                    lexicon open { n: N[num=sg] | N[case=nom,num=pl] })",
                 "(NP (D d) (N n))", 0) == "(NP (D[num=pl] d) (N[num=pl] n))");
}

TEST_CASE("grounding is undecided with no time") {
  const PropertyGrammar grammar =
      parse_grammar("feature n = a | b; S { agreement A[n=?n] ~ B[n=?n] }");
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
  std::size_t with_readings = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    shape.ambiguous_words = seed % 2 == 0;
    Random random(seed);
    const std::string text = random_grammar(random, shape);
    const std::string brackets = random_tree(random, shape);
    CAPTURE(seed, text, brackets);
    const PropertyGrammar grammar = parse_grammar(text);
    const Tree tree = tree_of(brackets);
    const Grounding grounding = ground(grammar, tree, Deadline(600));
    REQUIRE(grounding.status == SearchStatus::optimal);
    const std::vector<GroundValue>& values = grounding.values;
    const std::vector<GroundOracle> oracles = oracle_for_each_choice(grammar, tree);
    const bool is_small = values.size() <= (oracles.size() > 1 ? 4 : 6);
    double found = infinity;
    double least = infinity;
    for (const GroundOracle& oracle : oracles) {
      if (const std::optional<JudgedTree> model = oracle.model_with(values)) {
        check_fully_specified(grammar, model->tree);
      }
      found = std::min(found, oracle.weight_of(values));
      if (is_small) {
        least = std::min(least, oracle.least_weight(values));
      }
    }
    CHECK((oracles.empty() || found < infinity));
    if (is_small && !oracles.empty() && !values.empty()) {
      CHECK(found == least);
      ++with_choice;
      with_readings += oracles.size() > 1 ? 1 : 0;
    }
  }
  CHECK(with_readings >= 10);
  CHECK(with_choice >= 30);
}

TEST_CASE("grounding follows the relations, which see the values that it chooses") {
  CHECK(grounded("NP { agreement D[num=?n, next(N)] ~ N[num=?n] }",
                 "(NP (D a) (D b) (N[num=sg] n))", 0) == "(NP (D a) (D[num=sg] b) (N[num=sg] n))");
  CHECK(grounded(
            "NP { agreement D[num=?n] ~ N[num=?n] }; V { restriction _[word-before(N[num=sg])] }",
            "(S (NP (D d) (N n)) (V v))", 0) == "(S (NP (D[num=sg] d) (N[num=sg] n)) (V v))");
}

}  // namespace pg::test
