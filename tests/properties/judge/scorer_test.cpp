// The scorer and the listings never visit all instances. Here they must equal the generator, which
// does, on the same text read in full.

#include "properties/judge/scorer.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/reading.hpp"
#include "helpers/trees.hpp"
#include "output/messages.hpp"
#include "properties/judge/instances.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/tree_reader.hpp"

namespace pg::test {
namespace {

/// Node, property, i, j and status.
using Listed = std::tuple<NodeId, std::size_t, std::uint32_t, std::uint32_t, Status>;

struct Listing {
  std::vector<Listed> instances;
  std::uint64_t left_out = 0;
};

bool is_selected(Selection selection, Kind kind, Status status) {
  switch (selection) {
    case Selection::all:
      return true;
    case Selection::pertinent:
      return status != Status::not_pertinent;
    case Selection::violated:
      return status == Status::violated;
    case Selection::dependencies:
      break;
  }
  return kind == Kind::dependency && status != Status::not_pertinent;
}

std::vector<Listed> generate_all(const PropertyGrammar& grammar, const Tree& tree) {
  std::vector<Listed> all;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const LocalTree local(tree, node);
    for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
      const Property& property = grammar.properties[index];
      for_each_instance(property, local, [&](Daughters pair) {
        all.emplace_back(node, index, pair.i, pair.j, status_of(grammar, property, local, pair));
        return true;
      });
    }
  }
  return all;
}

/// Compares one scorer with the generator, tree after tree, and notes what it has met.
class Comparison {
 public:
  void run(const std::string& grammar_text, const std::vector<std::string>& trees) {
    INFO(grammar_text);
    const PropertyGrammar grammar = parse_grammar(grammar_text);
    const CompiledGrammar compiled(grammar);
    Scorer scorer(compiled);
    ChunkReader chunks(Corpus{{{"<trees>", join(trees, "\n")}}});
    TreeReader reader(compiled.features_read(), [](const Diagnostic& one) { FAIL(one.message); });
    std::size_t read = 0;
    for (Chunk chunk; chunks.next(chunk);) {
      reader.start(chunk);
      while (const std::optional<Sentence> sentence = reader.next()) {
        INFO(trees.at(read));
        const Tree source = tree_of(trees[read++], compiled.annotations());
        scorer.score(sentence->tree);
        const JudgedTree judged = prepare(grammar, source, scorer.readings());
        compare_readings(grammar, source, judged);
        compare(grammar, judged, scorer);
        compare_context(grammar, judged, scorer);
        shortened_trees += judged.tree.size() < source.size() ? 1 : 0;
      }
    }
    REQUIRE(read == trees.size());
  }

  std::map<std::pair<Kind, Status>, std::size_t> met;
  std::map<std::pair<Relation, bool>, std::size_t> outcomes;
  std::size_t reordered_trees = 0;
  std::size_t inadmissible_trees = 0;
  std::size_t shortened_trees = 0;
  std::size_t cut_listings = 0;
  std::size_t later_readings = 0;  ///< labels that the first readings would not give

 private:
  void compare_readings(const PropertyGrammar& grammar, const Tree& source,
                        const JudgedTree& chosen) {
    double choices = 1;
    for (const AmbiguousLeaf& leaf : chosen.ambiguous) {
      choices *= static_cast<double>(leaf.readings);
    }
    // The generator tries them all.
    if (choices == 1 || choices > 64) {
      return;
    }
    const Tree best = prepare_literally(grammar, source).tree;
    const Tree first = prepare(grammar, source, {}).tree;
    for (NodeId node = 0; node < best.size(); ++node) {
      REQUIRE(chosen.tree.label(node).text() == best.label(node).text());
      later_readings += best.label(node) == first.label(node) ? 0 : 1;
    }
  }

  void compare_context(const PropertyGrammar& grammar, const JudgedTree& judged, Scorer& scorer) {
    const JudgedTree full = scorer.judged_in_full();
    REQUIRE(full.source_nodes == judged.source_nodes);
    reordered_trees += std::ranges::is_sorted(judged.source_nodes) ? 0 : 1;
    const std::vector<const ContextTest*> tests = context_tests_of(grammar);
    for (NodeId node = 0; !tests.empty() && node < judged.tree.size(); ++node) {
      for (const Property& property : grammar.properties) {
        for (const Pattern* pattern : grammar.patterns_in(property)) {
          REQUIRE(pattern->first_match(full.tree.label(node)) ==
                  pattern->first_match(judged.tree.label(node)));
        }
      }
      for (const ContextTest* test : tests) {
        ++outcomes[{test->relation, judged.tree.label(node).find(test->key) != nullptr}];
      }
    }
  }

  void compare(const PropertyGrammar& grammar, const JudgedTree& judged, Scorer& scorer) {
    const std::vector<Listed> all = generate_all(grammar, judged.tree);
    compare_verdicts(scorer.verdict(), judge_literally(grammar, judged));
    compare_counts_by_property(grammar, all, scorer);
    // The trees take turns, which meets every combination at a twelfth of the cost.
    const std::array<std::uint64_t, 3> limits{1, 3, UINT64_MAX};
    const std::uint64_t limit = limits.at(turn_ % limits.size());
    const auto selection = static_cast<Selection>(turn_++ / limits.size() % 4);
    CAPTURE(limit, selection);
    compare_findings(scorer.grammar(), judged, scorer.findings(limit),
                     select(grammar, all, Selection::violated, limit));
    compare_listing(scorer, judged, selection, limit, select(grammar, all, selection, limit));
    inadmissible_trees += judged.inadmissible.empty() ? 0 : 1;
  }

  Listing select(const PropertyGrammar& grammar, const std::vector<Listed>& all,
                 Selection selection, std::uint64_t limit) {
    Listing listing;
    std::map<std::pair<NodeId, std::size_t>, std::uint64_t> taken;
    for (const Listed& instance : all) {
      const auto& [node, property, i, j, status] = instance;
      if (!is_selected(selection, grammar.properties[property].kind, status)) {
        continue;
      }
      if (taken[{node, property}]++ < limit) {
        listing.instances.push_back(instance);
      } else {
        ++listing.left_out;
      }
    }
    cut_listings += listing.left_out > 0 ? 1 : 0;
    return listing;
  }

  static void compare_verdicts(const Verdict& fast, const Verdict& literal) {
    REQUIRE(fast.words == literal.words);
    REQUIRE(fast.instances == literal.instances);
    REQUIRE(fast.counts.pertinent == literal.counts.pertinent);
    REQUIRE(fast.counts.violated == literal.counts.violated);
    REQUIRE(fast.weights.satisfied == literal.weights.satisfied);
    REQUIRE(fast.weights.violated == literal.weights.violated);
    REQUIRE(fast.admissible == literal.admissible);
  }

  void compare_counts_by_property(const PropertyGrammar& grammar, const std::vector<Listed>& all,
                                  const Scorer& scorer) {
    std::vector<Counts> literal(grammar.properties.size());
    for (const auto& [node, property, i, j, status] : all) {
      if (status != Status::not_pertinent) {
        literal[property] += {1, status == Status::violated ? 1U : 0U};
        ++met[{grammar.properties[property].kind, status}];
      }
    }
    std::vector<Counts> fast(grammar.properties.size());
    scorer.for_each_count([&](const ConstraintCounts& one) { fast[one.constraint] += one.counts; });
    REQUIRE(fast == literal);
  }

  static void compare_findings(const Grammar& grammar, const JudgedTree& judged,
                               const Findings& findings, const Listing& expected) {
    std::vector<Listed> found;
    found.reserve(findings.listed.size());
    for (const Finding& one : findings.listed) {
      if (one.constraint != &grammar.lexicon()) {
        found.emplace_back(one.node, one.constraint->index, one.daughters.i, one.daughters.j,
                           one.status);
      }
    }
    REQUIRE(std::ranges::is_sorted(findings.listed, {},
                                   [&](const Finding& one) { return findings.offset_of(one); }));
    std::ranges::sort(found);
    REQUIRE(found == expected.instances);
    REQUIRE(findings.left_out == expected.left_out);
    REQUIRE(findings.judged.tree.size() == judged.tree.size());
    REQUIRE(std::ranges::equal(findings.judged.inadmissible, judged.inadmissible, {},
                               &InadmissibleLeaf::node, &InadmissibleLeaf::node));
    const std::vector<WordedFinding> described = describe(grammar, findings);
    REQUIRE(std::ranges::count(described, "", &WordedFinding::message) == 0);
  }

  static void compare_listing(Scorer& scorer, const JudgedTree& judged, Selection selection,
                              std::uint64_t limit, const Listing& expected) {
    std::vector<Listed> found;
    const std::uint64_t left_out =
        scorer.list_instances(judged, selection, limit, Reasons::wanted, [&](const Instance& one) {
          found.emplace_back(one.node, one.constraint->index, one.daughters.i, one.daughters.j,
                             one.status);
        });
    REQUIRE(found == expected.instances);
    REQUIRE(left_out == expected.left_out);
  }

  std::size_t turn_ = 0;
};

Comparison compare_at_random(
    const RandomShape& shape, std::uint64_t grammars, std::size_t trees,
    const std::function<std::string(Random&, const RandomShape&)>& make_tree = random_tree) {
  Comparison comparison;
  for (std::uint64_t seed = 0; seed < grammars; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::string grammar = random_grammar(random, shape);
    std::vector<std::string> texts(trees);
    std::ranges::generate(texts, [&] { return make_tree(random, shape); });
    comparison.run(grammar, texts);
  }
  return comparison;
}

TEST_CASE("the scorer equals the generator on random grammars and trees") {
  Comparison comparison = compare_at_random({}, 2000, 2);
  for (const KindInfo& kind : kinds) {
    CAPTURE(kind.name);
    const std::size_t satisfied = comparison.met[{kind.kind, Status::satisfied}];
    const std::size_t violated = comparison.met[{kind.kind, Status::violated}];
    CHECK((kind.test == Test::never ? satisfied == 0 : satisfied > 100));
    CHECK((kind.test == Test::always ? violated == 0 : violated > 100));
  }
  CHECK(comparison.inadmissible_trees > 100);
  CHECK(comparison.shortened_trees > 100);
  CHECK(comparison.cut_listings > 100);
}

void check_both_outcomes(Comparison& comparison, const std::vector<Relation>& relations) {
  for (const Relation relation : relations) {
    CAPTURE(name_of(relation));
    CHECK(comparison.outcomes[{relation, true}] > 20);
    CHECK(comparison.outcomes[{relation, false}] > 20);
  }
}

TEST_CASE("the scorer equals the generator on context in brackets") {
  using enum Relation;
  RandomShape shape = RandomShape().with_context();
  shape.relations = {mother, ancestor,    daughter,   descendant, sister, previous,
                     next,   word_before, word_after, coindexed,  gapping};
  Comparison comparison = compare_at_random(shape, 500, 3);
  check_both_outcomes(comparison, shape.relations);

  shape.word_categories = {"A", "B"};
  shape.ambiguous_words = true;
  shape.most_daughters = 3;
  CHECK(compare_at_random(shape, 300, 2).later_readings > 10);
}

TEST_CASE("the scorer equals the generator on context in dependency trees") {
  using enum Relation;
  RandomShape shape = RandomShape().with_context();
  shape.phrase_categories = {"AP", "BP"};
  shape.word_categories = {"A", "B"};
  shape.relations = {mother,
                     next,
                     word_before,
                     word_after,
                     crosses,
                     secondary_mother,
                     secondary_daughter,
                     discontinuous,
                     enhanced};
  Comparison comparison =
      compare_at_random(shape, 300, 3, [](Random& random, const RandomShape& own) {
        return random_dependency_tree(random, own, 8);
      });
  check_both_outcomes(comparison, shape.relations);
}

TEST_CASE("the scorer equals the generator on context in discontinuous phrases") {
  using enum Relation;
  RandomShape shape = RandomShape().with_context();
  shape.relations = {previous,           next,         word_before, word_after, secondary_mother,
                     secondary_daughter, discontinuous};
  Comparison comparison =
      compare_at_random(shape, 300, 3, [](Random& random, const RandomShape& own) {
        return random_discontinuous_tree(random, own, 8);
      });
  check_both_outcomes(comparison, shape.relations);
  CHECK(comparison.reordered_trees > 20);
}

TEST_CASE("the scorer equals the generator on lemmas, in labels and beside them") {
  RandomShape shape = RandomShape().with_context();
  shape.open_features = {{"lemma", {"a", "b", "c"}}};
  shape.open_lexicons = shape.closed_lexicons = false;
  shape.relations = {Relation::mother, Relation::daughter, Relation::word_after};
  CHECK(compare_at_random(shape, 300, 3).met[{Kind::restriction, Status::violated}] > 20);

  shape.phrase_categories = {"AP", "BP"};
  shape.word_categories = {"A", "B"};
  shape.maps = shape.projections = shape.variables = GENERATE(false, true);
  Comparison comparison =
      compare_at_random(shape, 200, 3, [](Random& random, const RandomShape& own) {
        return random_dependency_tree(random, own, 8);
      });
  CHECK(comparison.met[{Kind::restriction, Status::violated}] > 20);
}

TEST_CASE("the scorer equals the generator with each size of set") {
  RandomShape shape = RandomShape().with_context();
  shape.phrase_categories = {"AP", "BP"};
  shape.word_categories = {"A", "B"};
  shape.open_lexicons = shape.closed_lexicons = false;
  for (const std::size_t most_words : {70, 400}) {
    Comparison comparison =
        compare_at_random(shape, 3000 / most_words, 2, [&](Random& random, const RandomShape& own) {
          return random_dependency_tree(random, own, most_words);
        });
    std::size_t violated = 0;
    for (const KindInfo& kind : kinds) {
      violated += comparison.met[{kind.kind, Status::violated}];
    }
    CHECK(violated > 20);
  }
}

TEST_CASE("the scorer equals the generator where it simplifies the grammar") {
  RandomShape shape = RandomShape().with_context();
  shape.relations = {Relation::daughter, Relation::descendant};
  shape.order = shape.open_lexicons = shape.closed_lexicons = false;
  Comparison comparison = compare_at_random(shape, 500, 4, [](Random& random, RandomShape own) {
    own.empty_elements = random.one_in(4);
    return random_tree(random, own);
  });
  check_both_outcomes(comparison, shape.relations);
}

TEST_CASE("the scorer equals the generator with more tests of context than fit in a word") {
  std::string grammar;
  std::string tree = "(S";
  for (std::size_t number = 0; number < 150; ++number) {
    grammar +=
        fmt::format("C{0} {{ restriction _[next(C{1}[previous(C{0})])] }}\n", number, number + 1);
    tree += fmt::format(" (C{} c)", number % 50 == 49 ? 0 : number);
  }
  Comparison comparison;
  comparison.run(grammar, {tree + ')'});
  CHECK(comparison.met[{Kind::restriction, Status::satisfied}] == 144);
}

TEST_CASE("the scorer chooses the readings that the generator does") {
  RandomShape shape{
      .word_categories = {"A", "B"}, .ambiguous_words = true, .most_depth = 3, .most_daughters = 3};
  CHECK(compare_at_random(shape, 300, 3).later_readings > 30);
  // With one feature, a projection and an agreement above it often meet.
  shape = {.phrase_categories = {"S"},
           .word_categories = {"A"},
           .closed_features = {{"pers", {"1", "2", "3"}}},
           .open_features = {},
           .tags = {},
           .ambiguous_words = true,
           .most_depth = 4,
           .most_daughters = 2};
  CHECK(compare_at_random(shape, 500, 3).later_readings > 100);
}

TEST_CASE("the scorer equals the generator on agreement in wide phrases") {
  const RandomShape wide{.phrase_categories = {"S"},
                         .word_categories = {"A", "B"},
                         .most_constructions = 2,
                         .most_properties = 2,
                         .kinds = {Kind::agreement},
                         .most_depth = 1,
                         .most_daughters = 30};
  Comparison comparison = compare_at_random(wide, 150, 2);
  CHECK(comparison.met[{Kind::agreement, Status::satisfied}] > 1000);
  CHECK(comparison.met[{Kind::agreement, Status::violated}] > 1000);
}

TEST_CASE("the scorer equals the generator where local trees repeat") {
  const RandomShape few_labels{.closed_features = {{"num", {"sg", "pl"}}},
                               .open_features = {},
                               .tags = {},
                               .most_daughters = 3};
  for (const RandomShape& shape : {RandomShape::plain(), few_labels}) {
    Comparison comparison = compare_at_random(shape, 30, 30);
    CHECK(comparison.met[{Kind::linearity, Status::violated}] > 20);
  }
}

TEST_CASE("the scorer tells local trees apart at the limits of a short key") {
  // Each is like others but for its mother, its first daughter or its length.
  std::vector<std::string> trees;
  for (std::size_t length = 4; length <= 10; ++length) {
    for (const char* start : {"(S (A a)", "(S (B b)", "(P (A a)", "(P (B b)"}) {
      trees.push_back(start + repeated(" (A a)", length) + ")");
    }
  }
  // These bring more labels than a byte can number.
  std::string grammar = "S { linearity A < B; uniqueness A }\nP { constituency A }\n";
  for (std::size_t number = 0; number < 300; ++number) {
    grammar += fmt::format("Q {{ obligation C{} }}\n", number);
    trees.push_back(fmt::format("(S (Q (C{} c)) (Q (A a)) (P (A a) (B b)))", number));
  }
  Comparison comparison;
  comparison.run(grammar, trees);
  CHECK(comparison.met[{Kind::obligation, Status::satisfied}] == 300);
}

TEST_CASE("the scorer equals the generator after its labels overflow the caches") {
  // Agreement compares these long atoms, so none is dropped: 16 MB of labels and words in all.
  std::vector<std::string> trees;
  const std::string padding(20'000, 'x');
  for (std::size_t number = 0; number < 400; ++number) {
    trees.push_back(fmt::format("(S (A[case={0}{1}] {0}{1}) (B[case={2}] b) (A[case=nom] a))",
                                padding, number, number % 2 == 0 ? "nom" : "acc"));
  }
  Comparison comparison;
  comparison.run("feature case\nS { agreement A[case=?c] ~ B[case=?c]; obligation A[lower=a] }",
                 trees);
  CHECK(comparison.met[{Kind::agreement, Status::satisfied}] == 200);
  CHECK(comparison.met[{Kind::agreement, Status::violated}] == 600);
}

TEST_CASE("the scorer stays right after its local trees overflow the cache") {
  // Each new local tree is kept with the counts of 500 properties: 48 MB in all.
  constexpr std::uint64_t properties = 500;
  const std::vector<std::string> same(properties, "A");
  const PropertyGrammar grammar =
      parse_grammar("S { obligation " + join(same, ", ") + "; linearity A < B }\nB { head A }");
  const CompiledGrammar compiled(grammar);
  Scorer scorer(compiled);

  // The bits of each number spell the daughters of a tree.
  std::string text;
  std::vector<Counts> expected;
  for (unsigned number = 0; number < 4096; ++number) {
    std::uint64_t as = 1;
    std::uint64_t bs = 0;
    std::uint64_t reversed = 0;
    text += "(S (A a)";
    for (unsigned bit = 0; bit < 12; ++bit) {
      const bool is_a = ((number >> bit) & 1U) != 0;
      text += is_a ? " (A a)" : " (B b)";
      ++(is_a ? as : bs);
      reversed += is_a ? bs : 0;
    }
    text += ")\n";
    expected.push_back({properties + as * bs + bs, reversed + bs});
    // One that repeats must be judged again after the cache is emptied.
    text += "(S (B b) (A a))\n";
    expected.push_back({properties + 2, 2});
  }

  std::vector<Counts> found;
  ChunkReader chunks(Corpus{{{"<trees>", text}}});
  TreeReader reader(compiled.features_read(), [](const Diagnostic& one) { FAIL(one.message); });
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      found.push_back(scorer.score(sentence->tree).counts);
    }
  }
  CHECK(found == expected);
}

TEST_CASE("a phrase with twenty thousand daughters is counted exactly and listed in part") {
  constexpr std::uint64_t half = 10'000;
  std::string text = "(S";
  for (std::uint64_t pair = 0; pair < half; ++pair) {
    text += pair == 0 ? " (A[num=pl] a) (B[num=sg] b)" : " (A[num=sg] a) (B[num=sg] b)";
  }
  const Tree tree = tree_of(text + ")");
  const PropertyGrammar grammar = parse_grammar(
      "feature num = sg | pl\nS { uniqueness A; linearity A < B; agreement A[num=?n] ~ B[num=?n] "
      "}");
  const CompiledGrammar compiled(grammar);
  Scorer scorer(compiled);
  const std::uint64_t violated = half * (half - 1) + half * (half - 1) / 2 + half;
  CHECK(scorer.score(tree).counts == Counts{half * (half - 1) + 2 * half * half, violated});
  const Findings findings = scorer.findings(10);
  CHECK(findings.listed.size() == 30);
  CHECK(findings.left_out == violated - 30);
}

}  // namespace
}  // namespace pg::test
